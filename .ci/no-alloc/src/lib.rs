//! Compiles only if the fixed fields need no allocator, since this program declares none.
#![no_std]

use burst_fields::{Gf256, Gf65536, Gfp};

#[unsafe(no_mangle)]
pub extern "C" fn use_each_field(value: u8, input: &[u8; 64], output: &mut [u8; 64]) -> u32 {
    let is_done = Gf256::<0x11d>::new(value).pow(3).mul_add_slice(input, output).is_ok();
    let word = Gf65536::<0x1002d>::new(value.into()).inv();
    (Gfp::<929>::new(word.value().into()) / Gfp::new(is_done.into())).value()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
