package brick_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkPrograms runs each program to its end. Loading is not counted.
func BenchmarkPrograms(b *testing.B) {
	paths, _ := filepath.Glob("../../testdata/nxt/bench/*.rxe")
	for _, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".rxe"), func(b *testing.B) {
			program, err := os.ReadFile(path)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			var bytecodes int64
			for range b.N {
				b.StopTimer()
				nxt := started(b, program)
				nxt.Run(100) // buffers reach their size
				bytecodes -= nxt.Result().Machine.Bytecodes()
				b.StartTimer()
				nxt.Run(time.Hour.Milliseconds())
				bytecodes += nxt.Result().Machine.Bytecodes()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(bytecodes), "ns/bytecode")
		})
	}
}

// BenchmarkSleeper reads a sensor ten times a second, for a virtual minute and for an hour.
func BenchmarkSleeper(b *testing.B) {
	program := assemble(b, `
		dseg segment
		  light sword
		dseg ends
		thread main
		  setin 5, 2, Type
		again:
		  getin light, 2, NormalizedValue
		  wait 100
		  jmp again
		endt`)
	for _, span := range []time.Duration{time.Minute, time.Hour} {
		b.Run(span.String(), func(b *testing.B) {
			b.ReportAllocs()
			for range b.N {
				started(b, program).Run(span.Milliseconds())
			}
			b.ReportMetric(float64(span)*float64(b.N)/float64(b.Elapsed()), "x-real-time")
		})
	}
}
