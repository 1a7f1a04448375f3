/* Runs single instructions on libz80ex for reference_test.go.
 *
 * Input: 64K of memory, then records of 17 registers and 4 bytes of code, which is
 * put at PC. Output for each: 17 registers, the T-states, and a sum of what was
 * written to ports. Memory keeps what is written, and is the last output. */
#include <stdint.h>
#include <stdio.h>
#include <z80ex/z80ex.h>

enum { REGISTERS = 17 };
static uint8_t memory[65536];
static uint16_t written;

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *user) { return memory[address]; }
static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *user) { return (port >> 8) ^ (port & 255) * 3; }
static Z80EX_BYTE read_vector(Z80EX_CONTEXT *cpu, void *user) { return 0xFF; }
static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *user) { memory[address] = value; }
static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *user) { written += port * 7 + value; }

int main(void) {
    static const Z80_REG_T order[REGISTERS] = {regAF,  regBC,  regDE,  regHL, regIX, regIY, regSP, regPC,   regAF_,
                                               regBC_, regDE_, regHL_, regI,  regR,  regIM, regIFF1, regIFF2};
    Z80EX_CONTEXT *cpu = z80ex_create(read_memory, 0, write_memory, 0, read_port, 0, write_port, 0, read_vector, 0);
    uint16_t record[REGISTERS + 2];
    if (fread(memory, sizeof memory, 1, stdin) != 1) return 1;
    while (fread(record, sizeof record, 1, stdin) == 1) {
        z80ex_reset(cpu);
        for (int i = 0; i < REGISTERS; i++) z80ex_set_reg(cpu, order[i], record[i]);
        z80ex_set_reg(cpu, regR7, record[13] & 0x80);
        for (int i = 0; i < 4; i++) memory[(uint16_t)(record[7] + i)] = ((uint8_t *)&record[REGISTERS])[i];
        int states = written = 0;
        do states += z80ex_step(cpu);
        while (z80ex_last_op_type(cpu) != 0);
        for (int i = 0; i < REGISTERS; i++) record[i] = z80ex_get_reg(cpu, order[i]);
        record[13] = (record[13] & 0x7F) | (z80ex_get_reg(cpu, regR7) & 0x80);
        record[7] += z80ex_doing_halt(cpu) != 0; /* it keeps PC on the HALT */
        record[REGISTERS] = states;
        record[REGISTERS + 1] = written;
        fwrite(record, sizeof record, 1, stdout);
    }
    return fwrite(memory, sizeof memory, 1, stdout) != 1;
}
