//! A program without `std` or an allocator. It would not link if the libraries needed either.
#![no_std]
#![no_main]

use core::{ffi::c_int, hint::black_box, panic::PanicInfo};

use bitfen::{History, Picker, Position, Reader, epd::Epd, san};

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    abort()
}

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    c_int::from(works() != Some(true))
}

fn works() -> Option<bool> {
    let position = bitfen::uci::position(black_box("position startpos moves e2e4")).ok()?;
    let fen = bitfen::write(&position);
    let record = Epd::parse(&fen, Reader::new()).ok()?.value;
    let reply = san::write(&position, san::parse(&position, "g8f6").ok()?).ok()?;
    let mut picker = Picker::new(&position);
    picker.add_quiet(|legal| legal.to().index() as i32);
    // Through a pointer, so that the symbol is there to be found.
    let upcoming: fn(&History, &Position, usize) -> _ = black_box(History::upcoming_repetition);
    let searches =
        picker.pick()?.play() != position && upcoming(&History::new(), &position, 0).is_none();
    Some(searches && *record.setup() == *position && reply == "Nf6" && position.perft(2) == 600)
}
