// Branch-free patience sorting: a binary search of fixed depth over a padded array.
//
//   patience sample N RUNS   sorts RUNS sequences of N random numbers, drawn as it goes
//   patience longest N FILE  finds a longest increasing subsequence of N doubles, by back pointers
//
// Prints the seconds taken and the total number of piles. Reading the file is not timed. The
// doubles must not be negative: they are compared by their bits, which is quicker.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Clock = std::chrono::steady_clock;

// The depth is fixed at compile time, so the search unrolls into conditional moves.
template <int Depth, class Value>
static inline size_t pile_for(const std::vector<Value>& tops, Value value) {
    const Value* padded = tops.data();
    size_t place = 0;
#pragma GCC unroll 32
    for (int level = Depth - 1; level >= 0; --level) {
        place += size_t(padded[place + (size_t(1) << level) - 1] < value) << level;
    }
    return place;
}

template <int Depth>
static size_t sample(size_t n, size_t runs) {
    uint64_t a = 0x9E3779B97F4A7C15, b = 0xD1B54A32D192ED03, c = 0x8CB92BA72F3D8DD7, counter = 1;
    std::vector<uint64_t> tops(size_t(1) << Depth);
    size_t piles = 0;
    for (size_t run = 0; run < runs; ++run) {
        std::fill(tops.begin(), tops.end(), UINT64_MAX);
        for (size_t step = 0; step < n; ++step) {
            const uint64_t bits = a + b + counter++;  // SFC64, as in the package
            a = b ^ (b >> 11);
            b = c + (c << 3);
            c = ((c << 24) | (c >> 40)) + bits;
            tops[pile_for<Depth>(tops, bits)] = bits;
        }
        piles += pile_for<Depth>(tops, UINT64_MAX);
    }
    return piles;
}

template <int Depth>
static size_t longest(const std::vector<uint64_t>& values) {
    std::vector<uint64_t> tops(size_t(1) << Depth, UINT64_MAX);
    std::vector<int32_t> top_positions(tops.size() + 1, -1), previous(values.size()), chain;
    for (size_t position = 0; position < values.size(); ++position) {
        const size_t pile = pile_for<Depth>(tops, values[position]);
        tops[pile] = values[position];
        previous[position] = top_positions[pile];
        top_positions[pile + 1] = position;
    }
    for (int32_t at = top_positions[pile_for<Depth>(tops, UINT64_MAX)]; at >= 0; at = previous[at]) {
        chain.push_back(at);
    }
    return chain.size();
}

// Runs at the least depth that safely holds the piles of n random numbers.
template <int Depth = 1>
static size_t run(size_t n, size_t runs, const std::vector<uint64_t>& values) {
    if constexpr (Depth < 18) {
        if ((1 << Depth) < 2 * std::sqrt(n) + 2 * std::pow(n, 1.0 / 6)) {
            return run<Depth + 1>(n, runs, values);
        }
    }
    return runs ? sample<Depth>(n, runs) : longest<Depth>(values);
}

int main(int argc, char** argv) {
    if (argc != 4) return 2;
    const size_t n = std::strtoull(argv[2], nullptr, 10);
    const bool is_sample = std::string(argv[1]) == "sample";
    std::vector<uint64_t> values(is_sample ? 0 : n);
    if (!is_sample) {
        std::FILE* file = std::fopen(argv[3], "rb");
        if (!file || std::fread(values.data(), sizeof(double), n, file) != n) return 2;
    }
    const auto start = Clock::now();
    const size_t piles = run(n, is_sample ? std::strtoull(argv[3], nullptr, 10) : 0, values);
    std::printf("%.9f %zu\n", std::chrono::duration<double>(Clock::now() - start).count(), piles);
}
