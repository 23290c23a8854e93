/** Small RISC-V programs that each lean on one part of a machine. Design studies run over them. */
export const KERNELS = {
  axpy: {
    title: 'Scale and add',
    program: `# y[i] += a * x[i]. The iterations are independent.
.data
x:  .word 3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3
y:  .word 2, 7, 1, 8, 2, 8, 1, 8, 2, 8, 4, 5, 9, 0, 4, 5
.text
      la   a0, x
      la   a1, y
      mv   a2, a1
      li   a3, 3
loop: lw   t0, 0(a0)
      lw   t1, 0(a1)
      mul  t0, t0, a3
      add  t1, t1, t0
      sw   t1, 0(a1)
      addi a0, a0, 4
      addi a1, a1, 4
      bne  a0, a2, loop
`,
  },
  horner: {
    title: 'Polynomial',
    program: `# Horner's rule: one long chain of dependences.
      li   a0, 1
      li   a1, 3
      li   t0, 16
loop: mul  a0, a0, a1
      add  a0, a0, t0
      addi t0, t0, -1
      bnez t0, loop
`,
  },
  collatz: {
    title: 'Collatz steps',
    program: `# Counts the steps from 27 to 1. Odd or even is hard to predict.
      li   a0, 27
      li   a1, 0
      li   t2, 1
loop: andi t0, a0, 1
      beqz t0, even
      slli t1, a0, 1
      add  a0, a0, t1
      addi a0, a0, 1
even: srli a0, a0, 1
      add  a1, a1, t0
      addi a1, a1, 1
      bne  a0, t2, loop
`,
  },
  sort: {
    title: 'Insertion sort',
    program: `# Loads follow stores to nearby addresses, and decide the branches.
.data
v:  .word 9, 4, 11, 2, 7, 12, 1, 8, 5, 10, 3, 6
.text
       la   a0, v
       addi a1, a0, 48
       addi t0, a0, 4
next:  lw   t1, 0(t0)
       mv   t2, t0
shift: lw   t3, -4(t2)
       ble  t3, t1, place
       sw   t3, 0(t2)
       addi t2, t2, -4
       bne  t2, a0, shift
place: sw   t1, 0(t2)
       addi t0, t0, 4
       bne  t0, a1, next
`,
  },
  fibonacci: {
    title: 'Recursive Fibonacci',
    program: `# Adds fib(7) to a1: calls, returns and a stack.
      li   sp, 0x8000
      li   a0, 7
      li   t0, 2
      jal  fib
      j    done
fib:  blt  a0, t0, leaf
      addi sp, sp, -8
      sw   ra, 4(sp)
      sw   a0, 0(sp)
      addi a0, a0, -1
      jal  fib
      lw   a0, 0(sp)
      addi a0, a0, -2
      jal  fib
      lw   ra, 4(sp)
      addi sp, sp, 8
      ret
leaf: add  a1, a1, a0
      ret
done: nop
`,
  },
  columns: {
    title: 'Matrix by columns',
    program: `# Walks an 8 by 8 matrix down its columns: short loops and long strides.
        li   a0, 0x4000
        addi a1, a0, 32
column: mv   t0, a0
        addi t1, a0, 256
row:    lw   t2, 0(t0)
        addi t0, t0, 32
        add  a2, a2, t2
        bne  t0, t1, row
        addi a0, a0, 4
        bne  a0, a1, column
`,
  },
} as const satisfies Record<string, { title: string; program: string }>;
