package machine

const (
	ticksPerPixel = 4
	// A line begins, for the line counter and the copper, 12 pixels before the paper.
	paperDelay = 12
	// The line interrupt comes this many pixels later, and the line is drawn just before.
	drawDelay = 255
)

// A timing is the shape of a frame.
type timing struct {
	linePixels    int64
	lines         int
	paperLine     int
	interruptLine int
}

func (r *registers) timing() timing {
	const zx48, pentagon = 1, 4
	t := timing{linePixels: 456, lines: 311, paperLine: 64, interruptLine: 1}
	switch r[regMachine] >> 4 & 7 {
	case pentagon:
		return timing{linePixels: 448, lines: 320, paperLine: 80}
	case zx48:
		t = timing{linePixels: 448, lines: 312, paperLine: 64}
	}
	if r[regJoysticks]&refresh60 != 0 {
		t.lines, t.paperLine, t.interruptLine = 264, 40, 0
	}
	return t
}

// The raster is the beam's place. It has two events on each line.
type raster struct {
	timing
	line      int // from the top of the frame
	counter   int // from the first line of the paper, as programs see it
	lineStart int64
	drawn     bool // the line has been drawn, so the next event starts another
	next      int64
}

func (m *Machine) stepRaster() {
	r := &m.raster
	if r.drawn {
		m.startLine((r.line + 1) % r.lines)
		return
	}
	m.video.drawUpTo(r.row(), screenWidth)
	r.drawn, r.next = true, r.lineStart+r.linePixels*ticksPerPixel
	wanted := int(m.reg[regLineControl]&1)<<8 | int(m.reg[regLineValue])
	if (r.counter+1)%r.lines == wanted && m.reg[regLineControl]&lineInterruptOn != 0 {
		m.request(sourceLine)
	}
}

func (m *Machine) startLine(line int) {
	r := &m.raster
	if line == 0 {
		r.timing = m.reg.timing()
		m.frames++
		m.video.flash = m.frames&16 != 0
		m.cpu.Stop()
	}
	r.line, r.lineStart, r.drawn, r.next = line, m.now, false, m.now+drawDelay*ticksPerPixel
	r.counter = (line - r.paperLine + r.lines + int(m.reg[regCopperOffset])) % r.lines
	if line == r.interruptLine && m.video.timex&frameInterruptOff == 0 {
		m.request(sourceFrame)
	}
	m.copperLine()
}

// row returns the line's place in the picture, which it may lie outside.
func (r *raster) row() int { return r.line - r.paperLine + borderSize }
