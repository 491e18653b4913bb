/* An ATmega328P in simavr, driven by lines on standard input. It judges nothing: src/avr/ does.
 *
 * simavr is under the GPL, so this program is compiled on the spot and runs as a process of its own.
 *
 * A request is a word and two numbers. Each line of an answer is a word, the cycle and two numbers. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_ioport.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <hd44780.h>

enum { DDRB = 0x24, PORTB = 0x25, SUPPLY_MILLIVOLTS = 5000 };

static avr_t *avr;
static hd44780_t lcd;
static FILE *answers;
static int trapped;

static void fail(const char *why) {
    fprintf(stderr, "bench: %s\n", why);
    exit(1);
}

static void answer(const char *word, unsigned first, unsigned second) {
    fprintf(answers, "%s %llu %u %u\n", word, (unsigned long long)avr->cycle, first, second);
}

static uint8_t trap_read(avr_t *chip, avr_io_addr_t address, void *unused) {
    answer("read", address, 0);
    trapped = 1;
    return chip->data[address];
}

static void trap_write(avr_t *chip, avr_io_addr_t address, uint8_t value, void *unused) {
    answer("write", address, value);
    trapped = 1;
}

/* Reports the levels of port B, and passes them to simavr's own panel. */
static void watch_panel(void) {
    static const int lines[] = {IRQ_HD44780_D4, IRQ_HD44780_D5, IRQ_HD44780_D6,
                                IRQ_HD44780_D7, IRQ_HD44780_E,  IRQ_HD44780_RS};
    static uint8_t before;
    uint8_t levels = avr->data[PORTB] & avr->data[DDRB];
    if (levels == before) return;
    answer("pins", levels, 0);
    for (int bit = 0; bit < 6; bit++)
        if ((levels ^ before) >> bit & 1) avr_raise_irq(lcd.irq + lines[bit], levels >> bit & 1);
    before = levels;
}

static void run(avr_cycle_count_t end) {
    for (trapped = 0; !trapped && avr->cycle < end; watch_panel())
        if (avr_run(avr) != cpu_Running) fail("the CPU has stopped");
    answer("stopped", 0, 0);
}

static void interrupt(unsigned vector) {
    for (int i = 0; i < avr->interrupts.vector_count; i++)
        if (avr->interrupts.vector[i]->vector == vector) avr_raise_interrupt(avr, avr->interrupts.vector[i]);
}

/* Holds pins of port C low, against their pull-ups. */
static void ground(unsigned mask) {
    avr_ioport_external_t external = {.name = 'C', .mask = mask, .value = 0};
    avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL('C'), &external);
}

static uint8_t eeprom(uint32_t access, unsigned address, uint8_t byte) {
    avr_eeprom_desc_t place = {.ee = &byte, .offset = address, .size = 1};
    avr_ioctl(avr, access, &place);
    return byte;
}

static void serve(const char *word, unsigned long long first, unsigned second) {
    if (!strcmp(word, "run")) run(first);
    else if (!strcmp(word, "peek")) answer("value", avr->data[first], 0);
    else if (!strcmp(word, "poke")) avr->data[first] = second;
    else if (!strcmp(word, "detach")) memset(&avr->io[AVR_DATA_TO_IO(first)], 0, sizeof avr->io[0]);
    else if (!strcmp(word, "trap-reads")) avr_register_io_read(avr, first, trap_read, NULL);
    else if (!strcmp(word, "trap-writes")) avr_register_io_write(avr, first, trap_write, NULL);
    else if (!strcmp(word, "interrupt")) interrupt(first);
    else if (!strcmp(word, "ground")) ground(first);
    else if (!strcmp(word, "adc")) avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), first);
    else if (!strcmp(word, "peek-eeprom")) answer("value", eeprom(AVR_IOCTL_EEPROM_GET, first, 0), 0);
    else if (!strcmp(word, "poke-eeprom")) eeprom(AVR_IOCTL_EEPROM_SET, first, second);
    else if (!strcmp(word, "peek-lcd")) answer("value", lcd.vram[first], 0);
    else fail("unknown request");
    fflush(answers);
}

int main(int argc, char **argv) {
    /* simavr chatters on standard output. */
    answers = fdopen(dup(STDOUT_FILENO), "w");
    if (!answers || !freopen("/dev/null", "w", stdout)) fail("cannot set up the output");

    static elf_firmware_t firmware;
    if (argc != 2 || elf_read_firmware(argv[1], &firmware)) fail("usage: bench FIRMWARE.elf");
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->frequency = 16000000;
    avr->vcc = avr->avcc = SUPPLY_MILLIVOLTS;
    hd44780_init(avr, &lcd, 20, 4);

    char word[16];
    unsigned long long first;
    unsigned second;
    while (scanf("%15s %llu %u", word, &first, &second) == 3) serve(word, first, second);
    return 0;
}
