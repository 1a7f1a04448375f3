package lcp

import "encoding/binary"

// Cut takes the first request off a stream that has no framing, by the length of
// its command. If more bytes are needed, the request is nil. Nothing tells the
// length of a Write or of an unknown command, so those take all that is there.
func Cut(stream []byte) (request, rest []byte) {
	n, known := length(stream)
	switch {
	case known && len(stream) < n:
		return nil, stream
	case !known, stream[1] == Write:
		n = len(stream)
	case stream[1] == SetBrickName && len(stream) == n+1 && stream[n] == 0: // some hosts send a sixteenth byte
		n++
	}
	return stream[:n], stream[n:]
}

// Frame returns a packet of up to 65535 bytes as Bluetooth carries it: after its length.
func Frame(packet []byte) []byte {
	return append(binary.LittleEndian.AppendUint16(nil, uint16(len(packet))), packet...)
}

// CutFrame takes the first packet off a stream of frames. If more bytes are
// needed, the packet is nil.
func CutFrame(stream []byte) (packet, rest []byte) {
	const prefix = 2
	if len(stream) >= prefix {
		if end := prefix + int(binary.LittleEndian.Uint16(stream)); end <= len(stream) {
			return stream[prefix:end], stream[end:]
		}
	}
	return nil, stream
}
