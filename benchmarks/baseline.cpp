// The usual way to count heaps: a best-fit greedy over the live particles, kept in a std::map.
//
//   baseline N K FILE
//
// Takes N doubles from FILE. Prints the seconds that the greedy took and the number of heaps.
// Reading the values and freeing the map are not timed.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <vector>

int main(int argc, char** argv) {
    if (argc != 4) return 2;
    const size_t n = std::strtoull(argv[1], nullptr, 10);
    const int k = std::atoi(argv[2]);
    std::vector<double> values(n);
    std::FILE* file = std::fopen(argv[3], "rb");
    if (!file || std::fread(values.data(), sizeof(double), n, file) != n) return 2;
    std::fclose(file);

    const auto start = std::chrono::steady_clock::now();
    std::map<double, int> lives;
    long heaps = 0;
    for (const double value : values) {
        auto parent = lives.lower_bound(value);
        if (parent == lives.end()) {
            ++heaps;
        } else if (--parent->second == 0) {
            parent = lives.erase(parent);
        }
        lives.try_emplace(parent, value, 0)->second += k;
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::printf("%.9f %ld\n", seconds.count(), heaps);
    std::fflush(stdout);
    std::_Exit(0);
}
