#include "chain/components.hpp"

#include <algorithm>
#include <numeric>

namespace winmp {
namespace {

// The number of edges on a shortest path to each node, or -1.
std::vector<int> distances_from(const Graph& graph, int start) {
  std::vector<int> distance(graph.size(), -1);
  std::vector<int> queue{start};
  distance[start] = 0;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const int v = queue[i];
    for (const int e : graph.edges(v)) {
      if (const int u = graph.target[e]; distance[u] < 0) {
        distance[u] = distance[v] + 1;
        queue.push_back(u);
      }
    }
  }
  return distance;
}

}  // namespace

Components strong_components(const Graph& graph) {
  struct Frame {
    int node;
    int edge;
    int number;
  };
  Components components{std::vector<int>(graph.size(), -1)};
  std::vector<int> low(graph.size(), -1);
  std::vector<int> open;
  std::vector<Frame> path;
  int visited = 0;
  const auto enter = [&](int v) {
    low[v] = visited;
    open.push_back(v);
    path.push_back({v, graph.first_edge[v], visited++});
  };
  for (const int root : graph.nodes()) {
    if (low[root] < 0) enter(root);
    while (!path.empty()) {
      Frame& frame = path.back();
      const int v = frame.node;
      if (frame.edge == graph.first_edge[v + 1]) {
        if (low[v] == frame.number) {
          for (; components.of[v] < 0; open.pop_back())
            components.of[open.back()] = components.count;
          ++components.count;
        }
        path.pop_back();
      } else if (const int u = graph.target[frame.edge]; low[u] < 0) {
        enter(u);  // This edge is looked at again on return.
      } else {
        if (components.of[u] < 0) low[v] = std::min(low[v], low[u]);
        ++frame.edge;
      }
    }
  }
  return components;
}

std::vector<std::vector<int>> bottom_components(const Graph& graph) {
  const Components components = strong_components(graph);
  std::vector<bool> left(components.count);
  for (const int v : graph.nodes()) {
    for (const int e : graph.edges(v)) {
      if (components.of[graph.target[e]] != components.of[v]) left[components.of[v]] = true;
    }
  }
  std::vector<std::vector<int>> bottoms;
  std::vector<int> place(components.count, -1);
  for (const int v : graph.nodes()) {
    const int component = components.of[v];
    if (left[component]) continue;
    if (place[component] < 0) {
      place[component] = static_cast<int>(bottoms.size());
      bottoms.emplace_back();
    }
    bottoms[place[component]].push_back(v);
  }
  return bottoms;
}

std::vector<bool> reachable_from(const Graph& graph, int start) {
  std::vector<bool> reached;
  for (const int distance : distances_from(graph, start)) reached.push_back(distance >= 0);
  return reached;
}

Components cyclic_classes(const Graph& graph) {
  Components classes{distances_from(graph, 0)};
  for (const int v : graph.nodes()) {
    for (const int e : graph.edges(v)) {
      classes.count = std::gcd(classes.count, classes.of[v] + 1 - classes.of[graph.target[e]]);
    }
  }
  for (int& distance : classes.of) distance %= classes.count;
  return classes;
}

}  // namespace winmp
