//! Picking the copy of a closure. A value of `Avx2` or `Avx512` proves that the CPU has their
//! instructions, which makes its methods safe to call.

mod avx2;
mod avx512;

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::Cpu;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

cpufeatures::new!(avx2_features, "avx2", "bmi1", "bmi2", "lzcnt", "popcnt");
cpufeatures::new!(
    avx512_features,
    "avx512f",
    "avx512bw",
    "avx512cd",
    "avx512dq",
    "avx512vl",
    "avx512vbmi",
    "avx512vbmi2",
    "avx512bitalg",
    "gfni"
);

const BUILT_FOR_AVX2: bool = cfg!(all(
    target_feature = "avx2",
    target_feature = "bmi1",
    target_feature = "bmi2",
    target_feature = "lzcnt",
    target_feature = "popcnt"
));
const BUILT_FOR_AVX512: bool = cfg!(all(
    target_feature = "avx512f",
    target_feature = "avx512bw",
    target_feature = "avx512cd",
    target_feature = "avx512dq",
    target_feature = "avx512vl",
    target_feature = "avx512vbmi",
    target_feature = "avx512vbmi2",
    target_feature = "avx512bitalg",
    target_feature = "gfni"
));

/// What the CPU has, once it has been asked.
static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);
const BASELINE: u8 = 0;
const AVX2: u8 = 1;
const AVX512: u8 = 2;
const UNKNOWN: u8 = 3;

#[inline(always)]
fn level() -> u8 {
    if BUILT_FOR_AVX2 && BUILT_FOR_AVX512 {
        return AVX512;
    }
    let level = LEVEL.load(Relaxed);
    if level < UNKNOWN { level } else { ask() }
}

/// Whether the CPU has AVX2, BMI 1 and 2, LZCNT and POPCNT. For `bitfen`'s kernels; not public API.
#[inline(always)]
#[must_use]
pub fn has_avx2() -> bool {
    BUILT_FOR_AVX2 || level() >= AVX2
}

/// Whether it also has GFNI and AVX-512 F, BW, CD, DQ, VL, VBMI, VBMI2 and BITALG.
#[inline(always)]
#[must_use]
pub fn has_avx512() -> bool {
    level() == AVX512
}

impl Cpu {
    /// The best that this CPU offers, or that the build assumes.
    #[inline(always)]
    pub(crate) fn detect() -> Self {
        if BUILT_FOR_AVX2 {
            return Self::assumed();
        }
        match level() {
            BASELINE => Self::Portable,
            AVX2 => Self::Avx2(Avx2(())),
            _ => Self::Avx512(Avx512(())),
        }
    }

    #[inline(always)]
    fn assumed() -> Self {
        if BUILT_FOR_AVX512 { Self::Avx512(Avx512(())) } else { Self::Avx2(Avx2(())) }
    }

    /// Runs the copy of `work` that is compiled for this CPU.
    #[inline(always)]
    pub(crate) fn run<R>(self, work: impl FnOnce(Self) -> R) -> R {
        match self {
            _ if BUILT_FOR_AVX2 => work(Self::assumed()),
            // SAFETY: the proof stands for every feature that the function enables.
            Self::Avx512(_) => unsafe { with_avx512(work) },
            // SAFETY: the same.
            Self::Avx2(_) => unsafe { with_avx2(work) },
            Self::Portable => with_baseline(work),
        }
    }

    /// Like `run`, for work that AVX-512 does not help, and that so needs one copy less.
    #[inline(always)]
    pub(crate) fn run_scalar<R>(self, work: impl FnOnce(Self) -> R) -> R {
        match self {
            _ if BUILT_FOR_AVX2 => work(Self::Avx2(Avx2(()))),
            // SAFETY: either proof stands for every feature that the function enables.
            Self::Avx2(_) | Self::Avx512(_) => unsafe { with_avx2(work) },
            Self::Portable => with_baseline(work),
        }
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
#[target_feature(enable = "avx512f,avx512bw,avx512cd,avx512dq,avx512vl,avx512vbmi,avx512vbmi2")]
fn with_avx512<R>(work: impl FnOnce(Cpu) -> R) -> R {
    work(Cpu::Avx512(Avx512(())))
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx2<R>(work: impl FnOnce(Cpu) -> R) -> R {
    work(Cpu::Avx2(Avx2(())))
}

/// Out of line, so that the caller needs no stack frame.
#[inline(never)]
fn with_baseline<R>(work: impl FnOnce(Cpu) -> R) -> R {
    work(Cpu::Portable)
}

#[cold]
#[inline(never)]
fn ask() -> u8 {
    // Benchmarks set `bitfen_no_avx512` to stand in for a CPU without it.
    let level = match (avx2_features::get(), avx512_features::get() && !cfg!(bitfen_no_avx512)) {
        (true, true) => AVX512,
        (true, false) => AVX2,
        (false, _) => BASELINE,
    };
    LEVEL.store(level, Relaxed);
    level
}
