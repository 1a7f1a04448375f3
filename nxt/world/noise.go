package world

// noise holds the largest errors. Each error is a function of the seed, the time
// and its source, so there is no state, and one sensor's noise does not shift another's.
type noise struct {
	light, sound float64 // in percent
	distance     float64
	compass      float64
	slip         float64 // the share of a wheel's travel that may be lost
}

// The sources of noise in a robot after its sensor ports.
const (
	leftWheel = 4 + iota
	rightWheel
	sources
)

// slipTime is how many milliseconds a wheel keeps its slip. Drawn at every tick, it would average out.
const slipTime = 400

// chance returns a number that is evenly spread from 0 to 1.
func (r *Robot) chance(source int, moment int64) float64 {
	bits := mix(mix(mix(r.world.arena.Seed)+uint64(r.index*sources+source)) + uint64(moment))
	return mul(float64(int64(bits>>11)), 1./(1<<53))
}

// jitter returns an error of at most the given size, either way.
func (r *Robot) jitter(port int, size float64) float64 {
	if size == 0 {
		return 0
	}
	return mul(r.chance(port, r.world.now)-0.5, size+size)
}

// mix is a step of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x += 0x9E3779B97F4A7C15
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}
