package world

import "math"

// Nothing here has momentum: the brick's motors supply that. A robot moves as its
// wheels say, and is then pushed out of what it overlaps by the least slip of its tyres.

// Distances between an outline and something solid.
const (
	settledOverlap = 0.002 // needs no further push
	maxOverlap     = 0.5   // a move that leaves more is taken back
	touchingGap    = 0.5
	partedGap      = 8 // after which another touch is another collision
)

// A motion is a small change of pose in a robot's own frame, with the turn in radians.
type motion struct{ ahead, left, turn float64 }

func (m motion) dot(n motion) float64 {
	return mul(m.ahead, n.ahead) + mul(m.left, n.left) + mul(m.turn, n.turn)
}

func (m motion) plus(n motion, factor float64) motion {
	return motion{m.ahead + mul(n.ahead, factor), m.left + mul(n.left, factor), m.turn + mul(n.turn, factor)}
}

// A lever is a push on a robot: its force and torque, and how the robot gives way to it.
type lever struct{ force, yield motion }

func (d *Design) lever(at, normal Point) lever {
	const sideways = 0.5 // tyres slip less readily across than along
	force := motion{normal.X, normal.Y, at.cross(normal)}
	return lever{force, motion{force.ahead, mul(force.left, sideways), mul(force.turn, 4/mul(d.Track, d.Track))}}
}

// A touch is a place where something is at or near a robot's outline, in the robot's frame.
type touch struct {
	at, normal Point // the normal points into the robot
	gap        float64
	other      *Robot // nil for a wall or an obstacle
}

// eachTouch visits the places where an edge is nearer than a distance.
func (r *Robot) eachTouch(within float64, visit func(touch)) {
	body := &r.design.body
	r.eachNearby(&r.frame, func(e edge, owner *Robot) {
		radii := body.radius + e.radius
		for _, pair := range body.approaches(&e) {
			between := pair[0].sub(pair[1])
			if square := between.dot(between); 0 < square && square < mul(radii+within, radii+within) {
				distance := math.Sqrt(square)
				visit(touch{pair[0], between.times(1 / distance), distance - radii, owner})
			}
		}
	})
}

// levers returns how a touch acts on the robot and on the other one, and how much the gap opens for a unit push.
func (r *Robot) levers(t touch) (own, others lever, give float64) {
	own = r.design.lever(t.at, t.normal)
	if o := t.other; o != nil {
		normal := t.normal.turned(r.frame.ahead)
		others = o.design.lever(o.frame.toLocal(r.frame.toArena(t.at)), Point{-normal.dot(o.frame.ahead), normal.cross(o.frame.ahead)})
	}
	return own, others, own.force.dot(own.yield) + others.force.dot(others.yield)
}

// move goes in steps that are too short to carry the outline's rounded rim through anything.
func (r *Robot) move(distance, degrees float64) {
	sweep := math.Abs(distance) + mul(math.Abs(degrees), mul(r.design.reach, radiansPerDegree))
	steps := 1
	if longest := mul(r.design.body.radius, 0.5); sweep > longest {
		steps = int(sweep/longest) + 1
		distance, degrees, sweep = distance/float64(steps), degrees/float64(steps), sweep/float64(steps)
	}
	for range steps {
		before := r.frame
		r.frame, r.near.free = r.frame.moved(distance, degrees), r.near.free-sweep
		if !r.isClear() && !r.settle() {
			r.frame = before
			return
		}
	}
}

// settle pushes the robot out of what it overlaps, and the robots that it pushes
// out of what they then overlap. If they are jammed it puts those back, and fails.
func (r *Robot) settle() bool {
	const maxPushes = 24
	var before [maxRobots]frame
	var unsettled [maxRobots]bool
	robots := r.world.robots
	for i, each := range robots {
		before[i], unsettled[i] = each.frame, each == r
	}
	for push := 0; ; push++ {
		worst := 0.0
		for i, each := range robots {
			if !unsettled[i] {
				continue
			}
			t := each.deepestTouch()
			if unsettled[i], worst = t.gap < -settledOverlap, max(worst, -t.gap); unsettled[i] && push < maxPushes {
				if each.giveWay(t); t.other != nil {
					unsettled[t.other.index] = true
				}
			}
		}
		if worst <= settledOverlap || push == maxPushes && worst <= maxOverlap {
			return true
		}
		if push == maxPushes {
			for i, each := range robots {
				each.frame, each.near.free = before[i], 0
			}
			return false
		}
	}
}

func (r *Robot) deepestTouch() (deepest touch) {
	r.eachTouch(0, func(t touch) {
		if t.gap < deepest.gap {
			deepest = t
		}
	})
	return deepest
}

func (r *Robot) giveWay(t touch) {
	own, others, give := r.levers(t)
	if r.shift(motion{}.plus(own.yield, -t.gap/give)); t.other != nil {
		t.other.shift(motion{}.plus(others.yield, -t.gap/give))
	}
}

func (r *Robot) shift(m motion) {
	r.frame = frameAt(r.frame.toArena(Point{m.ahead, m.left}), r.frame.heading+mul(m.turn, degreesPerRadian))
	r.near.free = 0
}
