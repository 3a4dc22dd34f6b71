/* Numbers: in, out, and arithmetic. */
#include "check.h"

static void from_machine_numbers(void) {
    logcf_number *x, *copy;
    OK(logcf_number_from_i64(INT64_MIN, &x));
    OK(logcf_number_copy(x, &copy));
    logcf_number_free(x);
    CHECK(is(copy, "-2^63"));
    OK(logcf_number_from_f64(0.1, &x));
    CHECK(is(x, "3602879701896397/2^55"));
    INVALID(logcf_number_from_f64(NAN, &x), "NaN");
    INVALID(logcf_number_from_f64(-INFINITY, &x), "infinite");
}

static void limbs(void) {
    const uint64_t top[] = {6, 6, 0}, bottom[] = {4};
    const logcf_int a = {top, 3, 0}, b = {bottom, 1, 7}, zero = {NULL, 0, 1};
    logcf_int n, d;
    logcf_number *x;
    OK(logcf_number_from_limbs(&a, &b, &x));
    CHECK(is(x, "-3*(2^64 + 1)/2"));
    OK(logcf_number_to_limbs(solver, x, &n, &d));
    CHECK(n.count == 2 && n.limbs[0] == 3 && n.limbs[1] == 3 && n.negative);
    CHECK(d.count == 1 && d.limbs[0] == 2 && !d.negative);
    logcf_int_free(&n);
    logcf_int_free(&d);
    CHECK(!n.limbs && !n.count && !n.negative);
    logcf_int_free(&n);

    OK(logcf_number_from_limbs(&zero, &b, &x));
    CHECK(is(x, "0"));
    OK(logcf_number_to_limbs(solver, number("sqrt(2)*sqrt(8) - 4"), &n, &d));
    CHECK(n.count == 0 && !n.negative && d.count == 1 && d.limbs[0] == 1);
    logcf_int_free(&n);
    logcf_int_free(&d);

    FAILS(logcf_number_from_limbs(&a, &zero, &x), LOGCF_UNDEFINED, "division by zero");
    FAILS(logcf_number_to_limbs(solver, number("sqrt(2)"), &n, &d), LOGCF_NOT_RATIONAL,
          "irrational");
}

static void text(void) {
    logcf_number *x = number("root(x^5 - x - 1, 1) + √2"), *y;
    char *text;
    size_t index;
    OK(logcf_number_to_text(x, &text));
    CHECK(compare(x, number(text)) == 0);
    logcf_text_free(text);
    OK(logcf_number_to_text(number("-2/6"), &text));
    CHECK(reads(text, "-1/3"));
    OK(logcf_number_polynomial(solver, number("sqrt(2) - sqrt(3)"), &text, &index));
    CHECK(reads(text, "x^4 - 10*x^2 + 1") && index == 1);

    FAILS(logcf_number_from_text(solver, "1 +", &y), LOGCF_PARSE_ERROR, "column");
    FAILS(logcf_number_from_text(solver, "", &y), LOGCF_PARSE_ERROR, "column");
    FAILS(logcf_number_from_text(solver, "x + 1", &y), LOGCF_PARSE_ERROR, "column");
    FAILS(logcf_number_from_text(solver, "sqrt(-1)", &y), LOGCF_PARSE_ERROR, "negative");
    INVALID(logcf_number_from_text(solver, "1\xff", &y), "UTF-8");
}

static void rounding(void) {
    logcf_number *x = number("sqrt(2)"), *lo, *hi;
    char *text;
    double value;
    OK(logcf_number_to_f64(solver, x, &value));
    CHECK(value == sqrt(2));
    OK(logcf_number_to_f64(solver, number("-10^400"), &value));
    CHECK(value == -INFINITY);
    OK(logcf_number_to_decimal(solver, x, 30, &text));
    CHECK(reads(text, "1.41421356237309504880168872421"));
    OK(logcf_number_to_decimal(solver, number("1/8"), 2, &text));
    CHECK(reads(text, "0.12"));
    OK(logcf_number_bounds(solver, x, 4, &lo, &hi));
    CHECK(is(lo, "22/16") && is(hi, "23/16"));
    OK(logcf_number_bounds(solver, number("-sqrt(2)*sqrt(8)"), 0, &lo, &hi));
    CHECK(is(lo, "-4") && is(hi, "-4"));

    INVALID(logcf_number_to_decimal(solver, x, 0, &text), "positive");
    FAILS(logcf_number_to_decimal(solver, x, UINT64_MAX, &text), LOGCF_LIMIT_EXCEEDED, "precision");
    FAILS(logcf_number_bounds(solver, x, UINT64_MAX, &lo, &hi), LOGCF_LIMIT_EXCEEDED, "precision");
}

static void arithmetic(void) {
    logcf_number *a = number("sqrt(2)"), *b = number("-sqrt(8)"), *x;
    logcf_number *zero = number("sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6))");
    int sign;
    CHECK(logcf_sign(solver, a, &sign) == LOGCF_OK && sign == 1);
    CHECK(logcf_sign(solver, b, &sign) == LOGCF_OK && sign == -1);
    CHECK(logcf_sign(solver, zero, &sign) == LOGCF_OK && sign == 0);
    CHECK(compare(a, b) == 1 && compare(a, number("sqrt(2) + 10^-100")) == -1);

    CHECK(logcf_add(a, b, &x) == LOGCF_OK && is(x, "-sqrt(2)"));
    CHECK(logcf_subtract(a, b, &x) == LOGCF_OK && is(x, "sqrt(18)"));
    CHECK(logcf_multiply(a, b, &x) == LOGCF_OK && is(x, "-4"));
    CHECK(logcf_divide(solver, a, b, &x) == LOGCF_OK && is(x, "-1/2"));
    CHECK(logcf_power(solver, b, -2, &x) == LOGCF_OK && is(x, "1/8"));
    CHECK(logcf_power(solver, zero, 0, &x) == LOGCF_OK && is(x, "1"));
    CHECK(logcf_radical(solver, b, 3, &x) == LOGCF_OK && is(x, "-sqrt(2)"));

    FAILS(logcf_divide(solver, a, zero, &x), LOGCF_UNDEFINED, "division by zero");
    FAILS(logcf_power(solver, zero, -1, &x), LOGCF_UNDEFINED, "division by zero");
    FAILS(logcf_power(solver, number("3"), INT64_MIN, &x), LOGCF_LIMIT_EXCEEDED, "size");
    FAILS(logcf_radical(solver, b, 2, &x), LOGCF_UNDEFINED, "negative");
    FAILS(logcf_radical(solver, a, 0, &x), LOGCF_UNDEFINED, "division by zero");
    FAILS(logcf_radical(solver, a, UINT64_MAX, &x), LOGCF_LIMIT_EXCEEDED, "degree");
}

static void test(void) {
    from_machine_numbers();
    limbs();
    text();
    rounding();
    arithmetic();
}
