/* The nRF52833. The linker finds this file in the directory that it runs in, which is the workspace's. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 512K
  RAM   : ORIGIN = 0x20000000, LENGTH = 128K
}
