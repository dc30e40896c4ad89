//! Parses, checks the rules and writes, with every kernel and every message linked.

fn main() {
    match bitfen::load(std::env::args().nth(1).unwrap_or_default()) {
        Ok(position) => println!("{}", bitfen::write(&position)),
        Err(error) => println!("{}: {error}", error.code()),
    }
}
