//! What a kernel is given, the loop that all vector kernels share, and the kernel without vectors.

/// The values of four bits.
const NIBBLES: usize = 16;
const BYTE_VALUES: usize = 1 << u8::BITS;

/// Multiplication by one element, in the forms that the kernels need.
#[derive(Clone, Copy)]
pub(in super::super) struct Multiplier {
    /// Byte `7 - i` selects the bits of the input whose sum is bit `i` of the product, as GFNI has it.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) matrix: u64,
    /// The products of the values of the low four bits of a byte.
    pub(super) low: [u8; NIBBLES],
    /// The products of the values of the high four bits.
    pub(super) high: [u8; NIBBLES],
}

/// With an input of the same length this is `output += factor * input`; without, `output *= factor`.
pub(in super::super) struct Job<'a> {
    pub(in super::super) input: Option<&'a [u8]>,
    pub(in super::super) output: &'a mut [u8],
}

/// One way to do a job with vector instructions.
pub(super) struct Kernel {
    /// A job must be at least this long.
    pub(super) vector_bytes: usize,
    pub(super) is_available: fn() -> bool,
    /// # Safety
    /// `is_available` must have returned true.
    pub(super) run: unsafe fn(&Multiplier, Job<'_>),
}

impl Multiplier {
    /// The multiplier of each element of the field with this modulus.
    pub(in super::super) const fn all(modulus: u16) -> [Self; BYTE_VALUES] {
        let mut all = [Self { matrix: 0, low: [0; NIBBLES], high: [0; NIBBLES] }; BYTE_VALUES];
        let mut factor = 0;
        while factor < BYTE_VALUES {
            // The factor times x^bit.
            let mut column = factor as u16;
            let mut bit = 0;
            while bit < u8::BITS as usize {
                all[factor].set_column(bit, column as u8);
                column = column << 1 ^ if column & 0x80 == 0 { 0 } else { modulus };
                bit += 1;
            }
            factor += 1;
        }
        all
    }

    /// Records the product of the byte that has only this `bit`. The lower bits must come first.
    const fn set_column(&mut self, bit: usize, column: u8) {
        let mut row = 0;
        while row < u8::BITS as usize {
            self.matrix |= (column as u64 >> row & 1) << (8 * (7 - row) + bit);
            row += 1;
        }
        let products = if bit < 4 { &mut self.low } else { &mut self.high };
        let (top_bit, mut rest) = (1 << (bit % 4), 0);
        while rest < top_bit {
            products[top_bit + rest] = products[rest] ^ column;
            rest += 1;
        }
    }

    /// Serves CPUs without vector instructions, and slices that are shorter than any vector.
    #[inline(never)]
    pub(super) fn run_bytewise(&self, job: Job<'_>) {
        if job.output.len() < BYTE_VALUES / 2 {
            return job.map_bytes(|byte| self.low[byte % NIBBLES] ^ self.high[byte / NIBBLES]);
        }
        // From here on, a table of all products saves more look-ups than it takes to build.
        let products = self.high.map(|high| self.low.map(|low| low ^ high));
        job.map_bytes(|byte| products.as_flattened()[byte]);
    }
}

/// A vector register.
///
/// # Safety
/// Any bytes must be a valid value of the type, and it must have no padding.
#[allow(dead_code, reason = "some targets have no vector kernel")]
pub(super) unsafe trait Vector: Copy {
    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: the slice has enough bytes, and any bytes are a valid vector.
        unsafe { bytes[..size_of::<Self>()].as_ptr().cast::<Self>().read_unaligned() }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8]) {
        // SAFETY: the slice has enough bytes, and a vector has no padding.
        unsafe { bytes[..size_of::<Self>()].as_mut_ptr().cast::<Self>().write_unaligned(self) }
    }
}

impl Job<'_> {
    #[inline(always)]
    fn map_bytes(self, multiply: impl Fn(usize) -> u8) {
        let output = self.output.iter_mut();
        match self.input {
            Some(input) => output.zip(input).for_each(|(sum, &byte)| *sum ^= multiply(byte.into())),
            None => output.for_each(|byte| *byte = multiply((*byte).into())),
        }
    }

    /// Does a job of at least one vector, given the two operations on vectors.
    #[allow(dead_code, reason = "some targets have no vector kernel")]
    #[inline(always)]
    pub(super) fn map_vectors<V: Vector>(self, multiply: impl Fn(V) -> V, add: impl Fn(V, V) -> V) {
        let width = size_of::<V>();
        // The loop takes only the aligned vectors of the output, since a store across two cache lines
        // is slow. The first and the last vector overlap those, so they are computed before the loop.
        let last_start = self.output.len() - width;
        let first = self.result_at(0, &multiply, &add);
        let last = self.result_at(last_start, &multiply, &add);
        let Self { input, output } = self;
        let skipped = output.as_ptr().addr().wrapping_neg() % width;
        let aligned = output[skipped..].chunks_exact_mut(width);
        match input {
            Some(input) => {
                for (sum, bytes) in aligned.zip(input[skipped..].chunks_exact(width)) {
                    add(V::load(sum), multiply(V::load(bytes))).store(sum);
                }
            }
            None => {
                for bytes in aligned {
                    multiply(V::load(bytes)).store(bytes);
                }
            }
        }
        first.store(output);
        last.store(&mut output[last_start..]);
    }

    /// This is not a closure, which would be compiled apart and without the kernel's instructions.
    #[inline(always)]
    fn result_at<V: Vector>(
        &self,
        start: usize,
        multiply: &impl Fn(V) -> V,
        add: &impl Fn(V, V) -> V,
    ) -> V {
        let output = V::load(&self.output[start..]);
        match self.input {
            Some(input) => add(output, multiply(V::load(&input[start..]))),
            None => multiply(output),
        }
    }
}
