// Package curio is the root of a library that runs, inspects and builds the
// programs of three small machines. It has no code of its own.
//
//   - LEGO MINDSTORMS NXT: the formats nxt/rxe, nxt/ric, nxt/rso and nxt/lcp, the
//     assembler nxt/asm, the interpreter nxt/vm and the whole brick, nxt/brick.
//   - ZX Spectrum Next: the format next/nex, the processor next/z80 and next/machine.
//   - HP 48: hp48/object, the language hp48/rpl and the files of hp48/transfer.
//
// The packages take readers and bytes, return errors, never print, never read the
// clock and keep no global state. The command is cmd/curio.
package curio
