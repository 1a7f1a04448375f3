package brick

// Paused reports whether a watcher has stopped the program in the middle of a
// millisecond. Now counts that millisecond already, and Run(0) completes it.
func (b *Brick) Paused() bool { return b.program.paused() }

// SetOnSound replaces the OnSound of the Config, so that a Clone can report elsewhere.
func (b *Brick) SetOnSound(onSound func(Sound)) { b.config.OnSound = onSound }
