//! Compiles only if nothing below `burst-codes` links `std`, whose panic handler would clash.
#![no_std]

pub use burst_codes;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
