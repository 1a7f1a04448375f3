package brick

import (
	"cmp"
	"fmt"
	"net"
	"slices"
)

// Latency is how many milliseconds a packet takes from one brick to another.
const Latency = 15

// MaxName is the length of the longest name of a brick, in bytes.
const MaxName = peerNameSize - 1

// Name returns the brick's name, which is "NXT" at first.
func (b *Brick) Name() string { return peer(b.comm.ioMap[commBrickName:]).name() }

// SetName names the brick. It cuts a name that is longer than MaxName.
func (b *Brick) SetName(name string) {
	field := b.comm.ioMap[commBrickName:][:peerNameSize]
	clear(field)
	copy(field[:MaxName], name)
}

// Address returns the brick's Bluetooth address.
func (b *Brick) Address() net.HardwareAddr {
	own := b.comm.address()
	return own[:6]
}

// A Network is bricks that are in range of each other. All its state is in the
// bricks, so copies of them make a copy of it.
//
// Run each brick in turn up to the same time, at most Latency milliseconds on,
// and then call Exchange. The outcome does not depend on the length of the slices.
type Network []*Brick

// NewNetwork gives bricks, which should have their names, an address each, and
// makes each known to the others, so that programs can connect by name. A brick
// knows the first thirty others.
func NewNetwork(bricks ...*Brick) Network {
	for i, b := range bricks {
		b.comm.ioMap[commAddress+4], b.comm.ioMap[commAddress+5] = byte((i+1)>>8), byte(i+1)
	}
	for i, b := range bricks {
		others := slices.Delete(slices.Clone(bricks), i, i+1)
		for index, other := range others[:min(len(others), contacts)] {
			entry := b.comm.contact(index)
			entry.describe(other.Name(), other.comm.address(), contactAddress)
			entry[contactStatus] = contactKnown
		}
	}
	return bricks
}

// Connect links two of the network's bricks at once, as the master's menu would.
// The slave is on the master's connection slot, from 1 to 3, and the master on the slave's 0.
func (n Network) Connect(master, slave *Brick, slot int) error {
	switch {
	case master == slave || !slices.Contains(n, master) || !slices.Contains(n, slave):
		return fmt.Errorf("%s and %s are not two bricks of one network", master.Name(), slave.Name())
	case slot < 1 || slot >= connections:
		return fmt.Errorf("a master has the connections 1 to %d, and no %d", connections-1, slot)
	case master.comm.connected(slot):
		return fmt.Errorf("connection %d of %s is taken", slot, master.Name())
	case master.comm.connected(0):
		return fmt.Errorf("%s is a slave, so it cannot be a master", master.Name())
	case !slave.canBeSlave():
		return fmt.Errorf("%s is connected already, or its Bluetooth is off", slave.Name())
	}
	master.connect(slot, slave.Name(), slave.comm.address())
	slave.connect(0, master.Name(), master.comm.address())
	return nil
}

// Exchange hands what the bricks have sent to those that will receive it.
func (n Network) Exchange() {
	for _, sender := range n {
		for _, t := range sender.comm.radio.outbox {
			if i := slices.IndexFunc(n, func(b *Brick) bool { return b.comm.address() == t.to }); i >= 0 && !n[i].off {
				n[i].expect(t)
			}
		}
		sender.comm.radio.outbox = nil
	}
}

func (b *Brick) expect(t telegram) {
	inbox := append(slices.Clip(b.comm.radio.inbox), t)
	slices.SortStableFunc(inbox, func(a, b telegram) int {
		return cmp.Or(cmp.Compare(a.arrives, b.arrives), slices.Compare(a.from[:], b.from[:]))
	})
	b.comm.radio.inbox = inbox
	b.wake(commModule)
}
