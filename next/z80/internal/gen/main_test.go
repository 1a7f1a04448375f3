package main

import (
	"bytes"
	"os"
	"testing"
)

func TestDecoderIsUpToDate(t *testing.T) {
	t.Chdir("../..")
	table, err := os.ReadFile(tableFile)
	if err != nil {
		t.Fatal(err)
	}
	want, err := generate(string(table))
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(outputFile); !bytes.Equal(got, want) {
		t.Errorf("%s is out of date; run go generate", outputFile)
	}
}
