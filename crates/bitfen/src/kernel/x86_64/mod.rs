//! The vector kernels. A value of `Avx2` or `Avx512` proves that the CPU has their instructions,
//! which makes its methods safe to call.

/// Defines the proof of support for the kernel in `$module`, and the safe calls into it.
macro_rules! kernel {
    ($proof:ident in $module:ident, $detector:path) => {
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub(super) struct $proof(());

        impl $proof {
            #[inline]
            pub(super) fn detect() -> Option<Self> {
                $detector().then_some(Self(()))
            }

            #[inline(always)]
            pub(super) fn parse<J: Job>(
                self,
                text: &[u8],
                job: J,
            ) -> Result<J::Output<'_>, SyntaxError> {
                // SAFETY: only `detect` makes a `self`, and it found every feature of the kernel.
                unsafe { $module::parse::parse(text, job) }
            }

            #[inline(always)]
            pub(super) fn write(self, setup: &Setup, style: Style, out: &mut Buffer) -> usize {
                // SAFETY: as in `parse`.
                unsafe { $module::write::write(setup, style, out) }
            }
        }
    };
}

mod avx2;
mod avx512;

use super::{Buffer, Style};
use crate::{Setup, SyntaxError, kernel::job::Job};

kernel!(Avx2 in avx2, bitfen_core::__has_avx2);
kernel!(Avx512 in avx512, bitfen_core::__has_avx512);
