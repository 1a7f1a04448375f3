package vm

import (
	"fmt"
	"strings"

	"github.com/curio-emu/curio/nxt/internal/profile"
)

// A Firmware is one of the firmwares whose behaviour can be chosen.
type Firmware uint8

// The firmwares.
const (
	LEGO     Firmware = iota // LEGO's 1.28, which the specification describes
	Improved                 // the NXT Improved Firmware 1.29.2, with signed float conversion
	Enhanced                 // John Hansen's enhanced NBC/NXC firmware 1.32
)

// ParseFirmware returns the firmware called "lego", "improved" or "enhanced".
func ParseFirmware(name string) (Firmware, error) {
	for f := range Firmware(profile.Count) {
		if strings.EqualFold(name, f.String()) {
			return f, nil
		}
	}
	return 0, fmt.Errorf("unknown firmware %q: choose lego, improved or enhanced", name)
}

func (f Firmware) String() string {
	if int(f) >= profile.Count {
		return fmt.Sprintf("firmware %d", uint8(f))
	}
	return profile.Of(int(f)).Name
}
