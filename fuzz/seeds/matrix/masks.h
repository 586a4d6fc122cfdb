#define MASK_0 0x5BU
#define MASK_1 0xADU
