// Preloaded into the command, it answers the ioctls of i2c-dev and of a GPIO chip, and records them in $KERNEL_LOG.
//
//   KERNEL_ERRNO   fails every I2C transfer with this number
//   KERNEL_READS   is what every I2C read returns
//   KERNEL_DENIES  refuses to open a path that ends in /device
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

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
    if (!log) log = fopen(getenv("KERNEL_LOG"), "a");
    return log;
}

static int transfer(const struct i2c_rdwr_ioctl_data *data) {
    if (number("KERNEL_ERRNO")) return fail(number("KERNEL_ERRNO"));
    for (const struct i2c_msg *message = data->msgs; message < data->msgs + data->nmsgs; message++) {
        if (message->flags & I2C_M_RD) {
            memset(message->buf, number("KERNEL_READS"), message->len);
            fprintf(record(), "R %02X %d\n", message->addr, message->len);
            continue;
        }
        fprintf(record(), "W %02X", message->addr);
        for (int i = 0; i < message->len; i++) fprintf(record(), " %02X", message->buf[i]);
        fputc('\n', record());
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
