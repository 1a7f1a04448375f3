package rxe

import "strconv"

// A Status is one of the firmware's result codes. A negative one that reaches
// the interpreter ends the program with "File error!".
type Status int8

// The firmware's errors.
const (
	ErrArg             Status = -1
	ErrInstr           Status = -2
	ErrFile            Status = -3
	ErrVersion         Status = -4
	ErrMemory          Status = -5
	ErrInvalidPort     Status = -16
	ErrInvalidQueue    Status = -18
	ErrInvalidSize     Status = -19
	ErrNoProgram       Status = -20
	ErrChannelNotReady Status = -32
	ErrChannelInvalid  Status = -33
	ErrBus             Status = -35
	StatusQueueWrapped Status = 16
	StatusPending      Status = 32
	StatusMailboxEmpty Status = 64
)

// String returns the firmware's name for an error, such as "ERR_ARG".
func (s Status) String() string {
	switch s {
	case ErrArg:
		return "ERR_ARG"
	case ErrInstr:
		return "ERR_INSTR"
	case ErrFile:
		return "ERR_FILE"
	case ErrVersion:
		return "ERR_VER"
	case ErrMemory:
		return "ERR_MEM"
	case ErrInvalidPort:
		return "ERR_INVALID_PORT"
	case ErrInvalidQueue:
		return "ERR_INVALID_QUEUE"
	case ErrInvalidSize:
		return "ERR_INVALID_SIZE"
	case ErrNoProgram:
		return "ERR_NO_PROG"
	case ErrChannelNotReady:
		return "ERR_COMM_CHAN_NOT_READY"
	case ErrChannelInvalid:
		return "ERR_COMM_CHAN_INVALID"
	case ErrBus:
		return "ERR_COMM_BUS_ERR"
	}
	return strconv.Itoa(int(s))
}
