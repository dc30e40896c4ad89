//! Run-time use of POPCNT and BMI, which a default x86-64 build may not assume.

/// Runs `work` compiled for the best instructions that this CPU has.
///
/// Only code that is inlined into `work` gains, so mark the closure `#[inline(always)]`.
#[inline(always)]
pub(crate) fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if x86_64::detected() {
        #[allow(unsafe_code)]
        // SAFETY: `detected` found every feature that `run` enables.
        return unsafe { x86_64::run(work) };
    }
    baseline(work)
}

/// Out of line, so that the caller of `accelerated` needs no stack frame.
#[inline(never)]
fn baseline<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86_64 {
    cpufeatures::new!(features, "avx2", "bmi1", "bmi2", "popcnt");
    pub(super) use features::get as detected;

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub(super) fn run<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}
