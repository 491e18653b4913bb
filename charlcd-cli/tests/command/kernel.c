// Preloaded into the command, it answers the ioctls of i2c-dev and of a GPIO chip, and records them in $KERNEL_LOG.
//
// The microseconds of each sleep go to $KERNEL_LOG.sleeps, and nothing acknowledges while $KERNEL_LOG.unplugged exists.
//
//   KERNEL_ERRNO     fails every I2C transfer with this number
//   KERNEL_FAILS_AT  fails only this transfer, counted from 1
//   KERNEL_KILLS_AT  kills the command after this many bytes
//   KERNEL_READS     is what every I2C read returns
//   KERNEL_DENIES    refuses to open a path that ends in /device
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { LINES = 54, DESCRIPTORS = 1024 };

static unsigned line_of[DESCRIPTORS];

static int number(const char *name) {
    const char *value = getenv(name);
    return value ? atoi(value) : 0;
}

static int fail(int error) {
    errno = error;
    return -1;
}

static FILE *record(void) {
    static FILE *log;
    if (!log) setlinebuf(log = fopen(getenv("KERNEL_LOG"), "a"));
    return log;
}

static const char *beside_log(const char *ending) {
    static _Thread_local char path[4096];
    snprintf(path, sizeof path, "%s.%s", getenv("KERNEL_LOG"), ending);
    return path;
}

static void record_sleep(const struct timespec *time) {
    FILE *sleeps = fopen(beside_log("sleeps"), "a");
    fprintf(sleeps, "%lld\n", time->tv_sec * 1000000LL + time->tv_nsec / 1000);
    fclose(sleeps);
}

int nanosleep(const struct timespec *time, struct timespec *left) {
    record_sleep(time);
    return ((typeof(&nanosleep))dlsym(RTLD_NEXT, "nanosleep"))(time, left);
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time, struct timespec *left) {
    record_sleep(time);
    return ((typeof(&clock_nanosleep))dlsym(RTLD_NEXT, "clock_nanosleep"))(clock, flags, time, left);
}

static int transfer(const struct i2c_rdwr_ioctl_data *data) {
    static int transfers, bytes;
    if (++transfers == number("KERNEL_FAILS_AT") || !access(beside_log("unplugged"), F_OK)) return fail(EREMOTEIO);
    if (number("KERNEL_ERRNO")) return fail(number("KERNEL_ERRNO"));
    for (const struct i2c_msg *message = data->msgs; message < data->msgs + data->nmsgs; message++) {
        if (message->flags & I2C_M_RD) {
            memset(message->buf, number("KERNEL_READS"), message->len);
            fprintf(record(), "R %02X %d\n", message->addr, message->len);
            continue;
        }
        fprintf(record(), "W %02X", message->addr);
        int is_killed = 0;
        for (int i = 0; i < message->len && !is_killed; i++) {
            fprintf(record(), " %02X", message->buf[i]);
            is_killed = ++bytes == number("KERNEL_KILLS_AT");
        }
        fputc('\n', record());
        if (is_killed) raise(SIGKILL);
    }
    return data->nmsgs;
}

static int set_line(unsigned line, int level) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    fprintf(record(), "%lld %u %d\n", now.tv_sec * 1000000000LL + now.tv_nsec, line, level);
    return 0;
}

static int request_line(struct gpiohandle_request *request) {
    if (request->lines != 1 || request->flags != GPIOHANDLE_REQUEST_OUTPUT) return fail(EINVAL);
    request->fd = open("/dev/null", O_RDONLY);
    line_of[request->fd % DESCRIPTORS] = request->lineoffsets[0];
    return set_line(request->lineoffsets[0], request->default_values[0]);
}

int ioctl(int descriptor, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    switch (request) {
    case I2C_SLAVE:
    case I2C_PEC:
    case GPIO_GET_LINEINFO_IOCTL:
        return 0;
    case I2C_RDWR:
        return transfer(argument);
    case GPIO_GET_CHIPINFO_IOCTL:
        *(struct gpiochip_info *)argument = (struct gpiochip_info){.name = "gpiochip0", .lines = LINES};
        return 0;
    case GPIO_GET_LINEHANDLE_IOCTL:
        return request_line(argument);
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
        return set_line(line_of[descriptor % DESCRIPTORS], ((struct gpiohandle_data *)argument)->values[0]);
    default:
        return ((int (*)(int, unsigned long, void *))dlsym(RTLD_NEXT, "ioctl"))(descriptor, request, argument);
    }
}

// Neither name is used to create a file in these tests, so there is no mode to pass on.
int open64(const char *path, int flags, ...) {
    const char *name = strrchr(path, '/');
    if (number("KERNEL_DENIES") && name && !strcmp(name, "/device")) return fail(EACCES);
    return ((int (*)(const char *, int))dlsym(RTLD_NEXT, "open64"))(path, flags);
}

int open(const char *path, int flags, ...) {
    return open64(path, flags);
}
