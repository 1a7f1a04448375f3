// Package profile holds every point in which the NXT firmwares differ.
package profile

// A Library is the C library that a firmware was built with. It decides the edge
// cases of floats and the sequence of random numbers.
type Library uint8

// LEGO and the enhanced firmware use IAR's library, the Improved Firmware newlib.
const (
	IAR Library = iota
	Newlib
)

// A Truncation is a rule for a float that no integer type holds.
type Truncation uint8

// The rules for converting a float to an integer.
const (
	KeepLowBits    Truncation = iota // and give 0 from 2^32 on
	Saturate                         // to the range of a signed long
	SaturateByType                   // likewise, but to 0..2^32-1 for an unsigned long and when rounding
)

// A FloatText is a way of printing a float.
type FloatText uint8

// The ways in which NUMTOSTRING prints a float.
const (
	TwoDecimals            FloatText = iota
	TwoDecimalsOrExponent            // the exponent from 1e13 and -1e12 on
	FourDecimalsOrExponent           // from 1e11 and -1e10 on
)

// A Profile describes one firmware.
type Profile struct {
	Name    string
	Release string
	Minor   uint8 // of the version 1.x that it gives to a host

	// Enhanced stands for the NBC/NXC extensions: more opcodes, system calls and
	// draw options, and the standard instructions that they change.
	Enhanced bool

	Library          Library
	Truncation       Truncation
	FloatText        FloatText
	ClumpRecordSize  int // in the pool
	OutputProperties int // for each port
	FlashSectors     int

	PositionRegulation bool // regulation mode 4, and a regulation period that can be set
	TemperatureTable   bool // else a polynomial converts RCX temperatures
}

// Of returns the profile of a vm.Firmware, which must be valid.
func Of(firmware int) *Profile { return &profiles[firmware] }

// Count is the number of firmwares.
const Count = len(profiles)

var profiles = [...]Profile{
	{
		Name: "lego", Release: "1.28", Minor: 28,
		Library: IAR, Truncation: KeepLowBits, FloatText: TwoDecimals,
		ClumpRecordSize: 28, OutputProperties: 15, FlashSectors: 440, TemperatureTable: true,
	},
	{
		Name: "improved", Release: "1.29.2", Minor: 29,
		Library: Newlib, Truncation: Saturate, FloatText: TwoDecimalsOrExponent,
		ClumpRecordSize: 28, OutputProperties: 18, FlashSectors: 387, PositionRegulation: true,
	},
	{
		Name: "enhanced", Release: "1.32", Minor: 32, Enhanced: true,
		Library: IAR, Truncation: SaturateByType, FloatText: FourDecimalsOrExponent,
		ClumpRecordSize: 48, OutputProperties: 18, FlashSectors: 410, PositionRegulation: true, TemperatureTable: true,
	},
}
