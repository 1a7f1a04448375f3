package machine

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"unicode"

	"github.com/curio-emu/curio/next/nex"
	"github.com/curio-emu/curio/next/z80"
)

// ErrNeedsROM is wrapped by [Machine.Err] when a program calls a part of BASIC's ROM
// that the built-in one lacks.
var ErrNeedsROM = errors.New("the built-in ROM has no such routine")

// Addresses in BASIC's ROM, and those of its variables.
const (
	restartEntry   = 0x0000
	errorEntry     = 0x0008 // also that of esxDOS
	interruptEntry = 0x0038
	keyboardEntry  = 0x02BF
	borderEntry    = 0x229B
	fontAddress    = 0x3D00

	variables       = 0x5C3A // where IY points
	lastKey         = 0x5C08
	basicFlags      = 0x5C3B
	newKeyFlag      = 0x20
	fontPointer     = 0x5C36
	borderAttribute = 0x5C48
)

const halt = 0x76

// The rom has a second copy that opcodes are fetched from, with a HALT wherever Go
// takes over.
type rom struct {
	data, opcodes []byte
	builtIn       bool
	heldKey       uint8 // what the built-in keyboard routine saw last
}

func (r *rom) install(image []byte) error {
	switch len(image) {
	case 0:
		r.buildOwn()
	case nex.BankSize, 2 * nex.BankSize, 4 * nex.BankSize:
		r.data, r.opcodes = bytes.Clone(image), bytes.Clone(image)
		for start := 0; start < len(image); start += nex.BankSize {
			r.opcodes[start+restartEntry], r.opcodes[start+errorEntry] = halt, halt
		}
	default:
		return fmt.Errorf("a ROM has 16384, 32768 or 65536 bytes, and this has %d", len(image))
	}
	return nil
}

// buildOwn makes a ROM of the interrupt handler, the routine that sets the border,
// and a font. The rest reads $FF, which programs use as a table of interrupt vectors.
func (r *rom) buildOwn() {
	r.builtIn = true
	r.data, r.opcodes = bytes.Repeat([]byte{0xFF}, nex.BankSize), bytes.Repeat([]byte{halt}, nex.BankSize)
	put := func(address int, code ...byte) {
		copy(r.data[address:], code)
		copy(r.opcodes[address:], code)
	}
	put(interruptEntry,
		0xF5,             // push af
		0xE5,             // push hl
		0x21, 0x78, 0x5C, // ld hl,FRAMES
		0x34,       // inc (hl)
		0x20, 0x06, // jr nz,counted
		0x23,       // inc hl
		0x34,       // inc (hl)
		0x20, 0x02, // jr nz,counted
		0x23,             // inc hl
		0x34,             // inc (hl)
		0xCD, 0xBF, 0x02, // counted: call keyboardEntry
		0xE1,             // pop hl
		0xF1,             // pop af
		0, 0, 0, 0, 0, 0, // programs call $0052 for its RET
		0xFB, // ei
		0xC9, // ret
	)
	r.data[restartEntry] = 0xF3 // a vector of $FFFF leads to a JR that takes this as its distance
	copy(r.data[fontAddress:], font)
}

// pages returns half of one of the four ROMs. A shorter set repeats.
func (r *rom) pages(number, half int) (data, opcodes *z80.Page) {
	start := number*nex.BankSize%len(r.data) + half*z80.PageSize
	return (*z80.Page)(r.data[start:]), (*z80.Page)(r.opcodes[start:])
}

// startBASIC leaves the variables and registers as BASIC would. A real ROM sets them
// up itself, on a machine that is then thrown away.
func (m *Machine) startBASIC() {
	m.cpu.Registers = z80.Registers{IY: variables, AltHL: 0x2758, I: 0x3F, IM: 1}
	if m.rom.builtIn {
		const blackOnWhite = 0x38
		m.pokeBytes(fontPointer, 0, fontAddress>>8-1)
		m.pokeBytes(borderAttribute, blackOnWhite)
	} else {
		scratch := &Machine{rom: rom{data: m.rom.data, opcodes: m.rom.data}, status: Running}
		scratch.powerOn()
		scratch.setSpeed(3)
		// The start-up ends by waiting for a key, which it needs interrupts for.
		for afterwards := 2; afterwards > 0 && scratch.frames < 50; afterwards -= int(bit(scratch.cpu.IFF1)) {
			scratch.SkipFrame()
		}
		*m.Bank(5), *m.Bank(0) = *scratch.Bank(5), *scratch.Bank(0)
	}
	m.clearScreen(7)
}

// serveTrap is called when the processor has halted, which may have been at a trap.
func (m *Machine) serveTrap() {
	address := m.cpu.PC - 1
	slot := address / z80.PageSize
	if planted := m.cpu.Opcodes[slot][address%z80.PageSize] == halt && m.Peek(address) != halt; !planted {
		return
	}
	m.cpu.Halted, m.cpu.PC = false, address
	switch caller := m.peekWord(m.cpu.SP); {
	case address == errorEntry && m.Peek(caller) >= firstDOSCall && m.Peek(caller) != 0xFF:
		m.callDOS(m.Peek(caller))
		m.returnTo(caller + 1)
	case address == restartEntry:
		m.stop(Fault, errors.New("the program jumped to $0000 in the ROM, which restarts the machine"))
	case !m.rom.builtIn: // one of BASIC's own errors
		m.cpu.Opcodes[slot] = m.cpu.Read[slot]
		m.cpu.Run(m.cpu.Cycles + 1)
		m.mapSlot(int(slot))
	case address == keyboardEntry:
		m.scanKeyboard()
		m.returnTo(caller)
	case address == borderEntry:
		m.out(0xFE, m.cpu.A)
		m.poke(borderAttribute, m.cpu.A<<3|7*bit(m.cpu.A&4 == 0))
		m.returnTo(caller)
	default:
		m.stop(Fault, fmt.Errorf("the program jumped to $%04X in the ROM (the top of the stack is $%04X): %w", address, caller, ErrNeedsROM))
	}
}

func (m *Machine) returnTo(address uint16) {
	m.cpu.PC = address
	m.cpu.SP += 2
}

// scanKeyboard tells of each new key in BASIC's variables. Keys do not repeat.
func (m *Machine) scanKeyboard() {
	code := m.Input.Keys.matrix().character()
	if code != 0 && code != m.rom.heldKey {
		m.poke(lastKey, code)
		m.poke(basicFlags, m.Peek(basicFlags)|newKeyFlag)
	}
	m.rom.heldKey = code
}

// character returns what one key types with the shifts that are held, or 0.
func (k Keys) character() uint8 {
	key := uint64(k &^ (capsShift | symbolShift))
	if bits.OnesCount64(key) != 1 {
		return 0
	}
	plain := plainCharacters[bits.TrailingZeros64(key)]
	switch {
	case k&symbolShift != 0:
		return symbolCharacters[bits.TrailingZeros64(key)]
	case k&capsShift == 0:
		return plain
	case '0' <= plain && plain <= '9': // delete, edit, the cursor keys and so on
		return [...]uint8{12, 7, 6, 4, 5, 8, 10, 11, 9, 15}[plain-'0']
	}
	return uint8(unicode.ToUpper(rune(plain)))
}
