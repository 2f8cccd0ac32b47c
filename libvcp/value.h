/* Python's arithmetic, on 64-bit integers and doubles. */
#ifndef VK_LIBVCP_VALUE_H
#define VK_LIBVCP_VALUE_H

#include <stdbool.h>
#include <stdint.h>

/* A real is always finite. */
typedef struct {
    union {
        int64_t integer;
        double real;
    };
    bool is_real;
} vcp_value;

typedef enum {
    VCP_NEGATE,
    VCP_INVERT,
    VCP_NOT,
    VCP_ABS,
    VCP_INT,
    VCP_FLOAT,
    VCP_ROUND,
    VCP_FLOOR,
    VCP_CEIL,
    VCP_SIN,
    VCP_COS,
    VCP_SQRT
} vcp_unary;

typedef enum {
    VCP_ADD,
    VCP_SUBTRACT,
    VCP_MULTIPLY,
    VCP_DIVIDE,
    VCP_FLOOR_DIVIDE,
    VCP_MODULO,
    VCP_POWER,
    VCP_SHIFT_LEFT,
    VCP_SHIFT_RIGHT,
    VCP_BIT_AND,
    VCP_BIT_XOR,
    VCP_BIT_OR,
    VCP_LESS,
    VCP_LESS_OR_EQUAL,
    VCP_GREATER,
    VCP_GREATER_OR_EQUAL,
    VCP_EQUAL,
    VCP_NOT_EQUAL,
    VCP_MIN,
    VCP_MAX
} vcp_binary;

static inline vcp_value vcp_integer(int64_t integer) {
    return (vcp_value){.integer = integer};
}

static inline vcp_value vcp_real(double real) {
    return (vcp_value){.real = real, .is_real = true};
}

static inline bool vcp_is_true(const vcp_value *value) {
    return value->is_real ? value->real != 0 : value->integer != 0;
}

/* These leave the result in their first operand and return null, or say why there is none. */
const char *vk_vcp_apply_unary(vcp_unary operation, vcp_value *value);
const char *vk_vcp_apply_binary(vcp_binary operation, vcp_value *left, const vcp_value *right);

/* The commonest cases of vk_vcp_apply_binary(), without the call. False leaves `left` as it was. */
static inline bool vcp_apply_if_plain(vcp_binary operation, vcp_value *left,
                                      const vcp_value *right) {
    int64_t result;
    if (left->is_real || right->is_real ||
        (operation == VCP_ADD ? __builtin_add_overflow(left->integer, right->integer, &result)
         : operation == VCP_MULTIPLY
             ? __builtin_mul_overflow(left->integer, right->integer, &result)
             : true))
        return false;
    left->integer = result;
    return true;
}

#endif
