//! Any processor that has no file of its own. It uses no instruction beyond the target's baseline.

/// The instructions that one copy of a query may use.
#[derive(Clone, Copy, Debug)]
pub struct Cpu;

impl Cpu {
    /// Nothing beyond the target's baseline.
    pub const PORTABLE: Self = Self;
    /// Whether spreading one bit over a `u64` takes more than loading such a mask from a table.
    pub const LOADS_MASKS: bool = false;
    /// Whether a step first tries a shorter way that misses the unusual cases. That saves
    /// instructions, and costs code.
    pub const TRIES_USUAL_FIRST: bool = false;
    /// Whether large alphabets get a copy of the busiest queries, and compare their few further
    /// label planes without vectors, which take longer to set up than they save.
    pub const TUNES_LARGE_ALPHABETS: bool = false;
    /// Whether a single lookup starts to load a block's links before it knows that it needs them.
    /// Batches always prefetch.
    pub const PREFETCHES_LINKS: bool = false;

    /// Runs the copy of `query` that suits this processor best. If `portable` is true, it runs the
    /// copy that any processor of the target could.
    #[inline(always)]
    pub fn run<R>(_portable: bool, query: impl FnOnce(Self) -> R) -> R {
        query(Self)
    }

    /// Whether this is the copy that most processors of the architecture run.
    #[inline(always)]
    pub fn is_tuned(self) -> bool {
        true
    }

    /// The same instructions as a constant, if they are the best that the architecture offers.
    /// Only those are worth further copies of a query.
    #[inline(always)]
    pub fn if_best(self) -> Option<Self> {
        Some(self)
    }

    /// Whether [`select`](Self::select) answers.
    #[inline(always)]
    pub fn has_select(self) -> bool {
        false
    }

    /// The position of the one in `word` that has `rank % 64` ones below it, or 64 if there is no
    /// such one. Gives nothing unless the processor can tell in a few cycles.
    #[inline(always)]
    pub fn select(self, _word: u64, _rank: usize) -> Option<usize> {
        None
    }

    /// Bytes `skip..skip + 8` of what the base64 `chars` stand for, where `skip` is below 3. Gives
    /// nothing unless the processor has instructions for that.
    #[inline(always)]
    pub fn decode_base64(self, _chars: &[u8; 16], _skip: usize) -> Option<u64> {
        None
    }

    /// `value` itself. An architecture may hide that from the compiler, which then reads the fields in
    /// each turn of a loop, and does not first copy them all to the stack.
    #[inline(always)]
    pub fn conceal<T>(value: &T) -> &T {
        value
    }

    /// Starts to bring `bytes[at]` into the cache. `at` may be out of bounds.
    #[inline(always)]
    pub fn prefetch(_bytes: &[u8], _at: usize) {}
}
