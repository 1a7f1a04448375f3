package nxtcmd_test

import (
	"testing"

	"github.com/curio-emu/curio/internal/cli/clitest"
)

func TestMain(m *testing.M) { clitest.Main(m) }

func TestScripts(t *testing.T) { clitest.Run(t, nil) }
