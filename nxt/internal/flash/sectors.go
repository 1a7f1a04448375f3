package flash

// SectorSize is the unit in which flash is given out, in bytes.
const SectorSize = 256

// A file's header has a fixed part and two bytes for each sector after the first.
const fixedHeader = 36

func headerSize(capacity int) int {
	further := (capacity + fixedHeader - 1) / SectorSize
	further = (capacity + fixedHeader + 2*further - 1) / SectorSize
	return fixedHeader + 2*further
}

func sectorsFor(header, capacity int) int { return (header + capacity + SectorSize - 1) / SectorSize }

// Free returns the size of the largest file that would fit.
func (fs *FS) Free() int {
	sectors := 0
	for _, used := range fs.used {
		if !used {
			sectors++
		}
	}
	if sectors == 0 {
		return 0
	}
	header := fixedHeader + 2*(sectors-1)
	if header%SectorSize < 4 {
		header -= 2
	}
	return sectors*SectorSize - (header+3)&^3
}

// allocate takes the lowest free sectors, or nil if there are too few.
func (fs *FS) allocate(count int, contiguous bool) (sectors []int) {
	for sector, used := range fs.used {
		if !used {
			sectors = append(sectors, sector)
		} else if contiguous {
			sectors = sectors[:0]
		}
		if len(sectors) == count {
			fs.mark(sectors, true)
			return sectors
		}
	}
	return nil
}

func (fs *FS) mark(sectors []int, used bool) {
	for _, sector := range sectors {
		fs.used[sector] = used
	}
}
