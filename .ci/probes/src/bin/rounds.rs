//! Work to count the instructions of: `rounds KERNEL parse|write ROUNDS <FENS`.

use std::{env, hint::black_box, io};

use bitfen::{Kernel, Reader, Writer};

fn main() {
    let [_, kernel, job, rounds] = &env::args().collect::<Vec<_>>()[..] else {
        panic!("three arguments")
    };
    let kernel = Kernel::available().find(|known| known.name() == kernel).unwrap();
    let text = io::read_to_string(io::stdin()).unwrap();
    let fens: Vec<_> = text.lines().collect();
    let setups: Vec<_> = fens.iter().map(|fen| bitfen::parse(fen).unwrap()).collect();
    for _ in 0..rounds.parse().unwrap() {
        if job == "parse" {
            fens.iter().for_each(|fen| {
                assert!(black_box(&Reader::new().kernel(kernel).parse(fen)).is_ok())
            });
        } else {
            setups
                .iter()
                .for_each(|setup| _ = black_box(&Writer::new().kernel(kernel).write(setup)));
        }
    }
}
