static const uint64_t m[3] = {
  0x15BULL, 0x2ADULL, /* last */
  0x40EULL,
};
