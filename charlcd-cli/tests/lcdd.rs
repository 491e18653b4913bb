//! LCDd.
