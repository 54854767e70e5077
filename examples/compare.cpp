// Weisfeiler-Leman cannot tell the Shrikhande graph from the 4x4 rook's graph, though they are not
// isomorphic. Build it with: c++ compare.cpp $(pkg-config --cflags --libs pwl)

#include <cstdint>
#include <iostream>
#include <utility>
#include <vector>

#include <pwl.h>

namespace {

const std::size_t order = 16;

// The Cayley graph of Z4 x Z4 with these steps and their inverses.
std::vector<std::uint32_t> cayley(const std::vector<std::pair<int, int>> &steps) {
    std::vector<std::uint32_t> matrix(order * order);
    for (std::size_t u = 0; u < order; u++) {
        for (const auto &step : steps) {
            const std::size_t v = (u / 4 + step.first) % 4 * 4 + (u + step.second) % 4;
            matrix[u * order + v] = matrix[v * order + u] = 1;
        }
    }
    return matrix;
}

}  // namespace

int main() {
    const auto shrikhande = cayley({{0, 1}, {1, 0}, {1, 1}});
    const auto rook = cayley({{0, 1}, {0, 2}, {1, 0}, {2, 0}});
    const pwl_layer layers[] = {{PWL_LAYER_MATRIX, shrikhande.data(), nullptr, 0},
                                {PWL_LAYER_MATRIX, rook.data(), nullptr, 0}};
    const pwl_graph first{order, &layers[0], 1}, second{order, &layers[1], 1};

    pwl_options options = PWL_OPTIONS_INIT;
    options.prove = true;
    pwl_report report = PWL_REPORT_INIT;
    std::uint32_t verdict;
    if (pwl_compare(&first, &second, &options, &verdict, nullptr, nullptr, &report) != PWL_OK) {
        std::cerr << report.message << '\n';
        return 1;
    }
    const char *const verdicts[] = {"not isomorphic", "isomorphic", "equivalent"};
    std::cout << verdicts[verdict] << ", rank " << report.rank << '\n';
}
