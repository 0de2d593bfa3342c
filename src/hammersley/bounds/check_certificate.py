"""Check a certificate of bounds on lambda_k:  python3 check_certificate.py certificate.json

An arrival picks a gap in a word, takes a life from the first non-zero letter on its right, and is
inserted as k. A window v is a word's last M letters. An arrival in one of its M + 1 gaps pushes
out a letter a and leaves a window w. With sums over those gaps, put
    r = the gaps with only zeros to their right,   Df = sum of f(w) - f(v),   Bq = sum of q(w)/y^a.
Let u be v with a life taken from its leftmost non-zero letter, and
    delta = h(u) - h(v), plus 1 if v is all zeros,
    mu = min over t >= 0 of M + 1 + t - (t + 1) beta / y^(k-1) - (y - 1) sum_(s=0..t) beta^-s.
Theorem. Let k >= 2, y > 1 and 1 < beta < y^(k-1). If every window has q(v) >= 0,
    (1) q(u) <= y q(v)   and   (2) max(delta, 0) + beta Bq <= mu q(v),
then min (r + Dg) <= lambda_k <= max (r + Dh + Bq). The file holds g, h and q times `scale`.
"""

import json
import re
import sys
from bisect import bisect_left
from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

WHOLE = r"[+-]?[0-9]{1,4300}"
FRACTION = r"[+-]?[0-9]{1,100}(/(?!0+$)[0-9]{1,100}|\.[0-9]{1,100})?"


def require(holds: object, condition: str) -> None:
    if not holds:
        sys.exit(f"NOT VALID: it is false that {condition}")


def spelt(pattern: str, value: object) -> str:
    require(re.fullmatch(pattern, str(value)), f"{value!r:.40} is a number of the right form")
    return str(value)


def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    require(len(dict(pairs)) == len(pairs), "no key is repeated")
    return dict(pairs)


def take_life(word: tuple[int, ...]) -> tuple[int, ...]:
    for place, letter in enumerate(word):
        if letter:
            return (*word[:place], letter - 1, *word[place + 1 :])
    return word


def bounds(data: bytes) -> tuple[int, Fraction, Fraction]:
    require(len(data) <= 10**9 and sum(map(data.count, b"[{")) <= 500, "the file is within limits")
    # Decimals stay as text, so that no float is ever made.
    file = json.loads(data, parse_float=str, object_pairs_hook=without_repeats)
    form, k, size, scale = (int(spelt(WHOLE, file[x])) for x in ("format", "k", "window", "scale"))
    y, beta = (Fraction(spelt(FRACTION, file[key])) for key in ("y", "beta"))
    require(form == 1 and 2 <= k <= 1000 and scale > 0, "format = 1, 1000 >= k >= 2, scale > 0")
    require(y > 1 and 1 < beta < y ** (k - 1), "y > 1 and 1 < beta < y^(k-1)")
    lists = [[int(spelt(WHOLE, x)) for x in file[key]] for key in "ghq" if type(file[key]) is list]
    require(0 <= size < 64 and [*map(len, lists)] == [(k + 1) ** size] * 3, "the lengths fit")
    windows = list(product(range(k + 1), repeat=size))
    g, h, q = (dict(zip(windows, values, strict=True)) for values in lists)

    # The step from t to t + 1 rises with t, so mu is at the first t whose step is not negative.
    shift = beta / y ** (k - 1)
    most = max(0, 50_000 - k * y.numerator.bit_length()) // beta.numerator.bit_length()
    t = bisect_left(range(most), (y - 1) / (1 - shift), key=lambda t: beta ** (t + 1))
    require(t < most, "mu is reached while y^k beta^(t+1) has at most 50,000 bits")
    mu = size + 1 + t - (t + 1) * shift - (y - 1) * (beta - beta**-t) / (beta - 1)
    require(mu > 0, "mu > 0, as (2) needs at the window of zeros")

    # 1/y^a is weight[a] / weight[0].
    weight = [y.denominator**a * y.numerator ** (k - a) for a in range(k + 1)]
    lows, highs = [], []
    for v in windows:
        words = [(*v[:gap], k, *take_life(v[gap:])) for gap in range(size + 1)]
        r = sum(not any(v[gap:]) for gap in range(size + 1))
        bq = Fraction(sum(q[word[1:]] * weight[word[0]] for word in words), weight[0])
        u = take_life(v)
        delta = h[u] - h[v] + (0 if any(v) else scale)
        require(q[v] >= 0, f"q >= 0 at {v}")
        require(q[u] <= y * q[v], f"(1) holds at {v}")
        require(max(delta, 0) + beta * bq <= mu * q[v], f"(2) holds at {v}")
        lows.append(r * scale + sum(g[word[1:]] - g[v] for word in words))
        highs.append(r * scale + sum(h[word[1:]] - h[v] for word in words) + bq)
    low, high = Fraction(min(lows), scale), max(highs) / scale
    require(max(-low, high) < 10**300, "the bounds have at most 300 digits")
    return k, low, high


if __name__ == "__main__":
    try:
        k, low, high = bounds(Path(sys.argv[1]).read_bytes())
    except (LookupError, OSError, ValueError, TypeError, MemoryError) as error:
        sys.exit(f"NOT VALID: give the name of a certificate file ({error!r:.200})")
    down, up = Decimal(f"{low * 10**10 // 1}e-10"), Decimal(f"{-(-high * 10**10 // 1)}e-10")
    print(f"valid: {down} <= lambda_{k} <= {up}")
