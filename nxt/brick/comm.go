package brick

import (
	"github.com/curio-emu/curio/nxt/rxe"
	"github.com/curio-emu/curio/nxt/vm"
)

// The fields of the Comm module's map.
const (
	commBrickName    = 1126
	commRadioVersion = 1142
	commAddress      = 1144
	commRadioState   = 1151
	commRS485Out     = 1553 // 128 bytes, then the index in and the index out
	commRS485Flags   = 1891
	commRS485Speed   = 1892
	commRS485State   = 1893
	commRS485Mode    = 1896 // enhanced
)

// The bits of the Ui module's Bluetooth state.
const (
	bluetoothVisible = 1
	bluetoothOff     = 4
)

const (
	connections = 4
	rs485Buffer = 128
	inProgress  = 1 // the result of a request that the radio has accepted
)

// The states of the RS-485 port.
const (
	rs485Configuring = 1
	rs485Sending     = 3
	rs485Disabling   = 4
	rs485Enabling    = 5
)

// The Comm module, with a radio that has no peer and an RS-485 port with nothing on it.
type comm struct {
	ioMap   [1900]byte
	sending bool // stays set after a write to a connection that does not exist
	busyFor int  // milliseconds until the radio takes another request
}

func (c *comm) init() {
	copy(c.ioMap[commBrickName:], "NXT")
	setWord(c.ioMap[:], commRadioVersion, 0x0100)
	copy(c.ioMap[commAddress:], []byte{0x00, 0x16, 0x53, 0x00, 0x00, 0x01, 0x00})
	c.ioMap[commRadioState] = 3
}

func (b *Brick) stepComm() (busy bool) {
	c := &b.comm
	if c.ioMap[commRS485Flags] != 0 {
		c.ioMap[commRS485Flags], c.ioMap[commRS485State] = 0, 0
		clear(c.ioMap[commRS485Out+rs485Buffer:][:2])
	}
	c.busyFor = max(c.busyFor-1, 0)
	return c.busyFor > 0
}

// askRadio returns inProgress if the radio accepts a request that takes so long, or else 0.
func (b *Brick) askRadio(milliseconds int) uint8 {
	if b.comm.busyFor > 0 {
		return 0
	}
	b.comm.busyFor = milliseconds
	b.wake(commModule)
	return inProgress
}

func (b *Brick) switchRadio(on bool) (result uint8) {
	const switchTime = 1
	state := &b.ui.ioMap[uiBluetooth]
	if on && *state&bluetoothOff == 0 {
		return 0
	}
	if result = b.askRadio(switchTime); result == inProgress && on {
		*state = bluetoothVisible
	} else if result == inProgress {
		*state = bluetoothOff
	}
	return result
}

func (b *Brick) connectionStatus(connection uint8) rxe.Status {
	switch {
	case connection >= connections:
		return rxe.ErrInvalidPort
	case b.comm.sending:
		return rxe.StatusPending
	}
	return rxe.ErrChannelNotReady
}

// The requests of the enhanced firmware's CommExecuteFunction.
const (
	commRadioOn  = 11
	commRadioOff = 12
)

func (b *Brick) bluetoothCall(call vm.Call) {
	switch call.ID {
	case rxe.SysCommBTCheckStatus:
		call.SetByte(0, uint8(b.connectionStatus(call.Byte(1))))
	case rxe.SysCommBTWrite:
		b.comm.sending = true
		call.SetByte(0, uint8(rxe.StatusPending))
	case rxe.SysCommBTOnOff:
		call.SetByte(0, b.switchRadio(call.Byte(1) != 0))
	case rxe.SysCommBTConnection:
		if call.SetByte(0, 0); call.Byte(1) == 0 { // connecting fails at once, as no device is known
			call.SetByte(0, b.askRadio(1))
		}
	case rxe.SysCommExecuteFunction:
		var result uint8
		if request := call.Byte(1); request == commRadioOn || request == commRadioOff {
			result = b.switchRadio(request == commRadioOn)
		} else {
			result = b.askRadio(1)
		}
		call.SetWord(0, 0)
		call.SetWord(6, uint16(result))
	}
}

// rs485Call is the enhanced firmware's. The standard one has copies of the I2C calls in their place.
func (b *Brick) rs485Call(call vm.Call) error {
	m, machine := b.comm.ioMap[:], b.program.machine
	request := func(state uint8) {
		m[commRS485State], m[commRS485Flags] = state, 1
		call.SetByte(0, state)
		b.wake(commModule)
	}
	switch call.ID {
	case rxe.SysCommHSCheckStatus:
		call.SetByte(0, flag(m[commRS485State] == rs485Sending))
		call.SetByte(1, 0)
	case rxe.SysCommHSRead:
		_, err := machine.Resize(call.Array(1), 0)
		return err
	case rxe.SysCommHSWrite:
		if data := b.buffer(call, 1); len(data) > rs485Buffer {
			setStatus(call, rxe.ErrInvalidSize)
		} else {
			m[commRS485Out+rs485Buffer] = uint8(copy(m[commRS485Out:], data))
			request(rs485Sending)
		}
	case rxe.SysCommHSControl:
		call.SetByte(0, m[commRS485State])
		if command := call.Byte(1); command < 3 {
			request([...]uint8{rs485Enabling, rs485Configuring, rs485Disabling}[command])
		}
		if m[commRS485State] == rs485Configuring {
			m[commRS485Speed] = call.Byte(2)
			setWord(m, commRS485Mode, call.Word(3))
		}
	}
	return nil
}
