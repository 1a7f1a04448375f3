package flash

// A Status is the result of a file operation, as a program sees it.
type Status uint16

// The loader's results.
const (
	OK             Status = 0x0000
	NoMoreHandles  Status = 0x8100
	NoSpace        Status = 0x8200
	NoMoreFiles    Status = 0x8300
	EndExpected    Status = 0x8400
	EndOfFile      Status = 0x8500
	NotLinear      Status = 0x8600
	NotFound       Status = 0x8700
	AlreadyClosed  Status = 0x8800
	NoLinearSpace  Status = 0x8900
	Busy           Status = 0x8B00
	NoWriteBuffers Status = 0x8C00
	CannotAppend   Status = 0x8D00
	Full           Status = 0x8E00
	Exists         Status = 0x8F00
	NoSuchModule   Status = 0x9000
	OutOfBounds    Status = 0x9100
	IllegalName    Status = 0x9200
	IllegalHandle  Status = 0x9300
	InvalidSeek    Status = 0x9C00
)

// Byte returns the status as the host protocol and some system calls give it.
func (s Status) Byte() uint8 { return uint8(s >> 8) }
