/* Plays the system for controller.c, as controllers_test.cpp describes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "controller.c"

enum { kMost = 4096, kLongest = 128 };

static FILE* world;
static struct {
  char id[kLongest];
  int first, end;
} vertices[kMost];
static struct {
  char name[kLongest];
  int first, end;
} choices[kMost];
static struct {
  int number, to;
  double p, pay[WINMP_PAYOFF_COUNT + 1];
} outcomes[kMost];

static double real(void) {
  double x = 0;
  if (fscanf(world, "%lf", &x) != 1) exit(2);
  return x;
}

static void text(char* into) {
  char hex[2 * kLongest];
  unsigned byte = 0;
  if (fscanf(world, "%255s", hex) != 1) exit(2);
  for (const char* at = hex + 1; sscanf(at, "%2x", &byte) == 1; at += 2) *into++ = (char)byte;
}

int main(void) {
  world = fopen("world", "r");
  const int steps = (int)real(), payoffs = (int)real(), count = (int)real();
  int vertex = 0;
  for (int v = 0, c = 0, o = 0; v < count; ++v) {
    text(vertices[v].id);
    if (winmp_vertex(vertices[v].id) == WINMP_START) vertex = v;
    vertices[v].first = c;
    for (vertices[v].end = c + (int)real(); c < vertices[v].end; ++c) {
      text(choices[c].name);
      choices[c].first = o;
      for (choices[c].end = o + (int)real(); o < choices[c].end; ++o) {
        outcomes[o].number = (int)real();
        outcomes[o].to = (int)real();
        outcomes[o].p = real();
        for (int i = 0; i < payoffs; ++i) outcomes[o].pay[i] = real();
      }
    }
  }

  winmp_controller controller;
  winmp_init(&controller, 5);
  const double* pay = NULL;
  uint64_t chance = 1;
  for (int t = 0; t < steps; ++t) {
    const int answer = winmp_act(&controller, winmp_vertex(vertices[vertex].id), pay);
    if (answer < WINMP_CHANCE) return 3;
    int c = vertices[vertex].first;
    while (answer != WINMP_CHANCE && strcmp(choices[c].name, winmp_choice_name(answer)) != 0) {
      if (++c == vertices[vertex].end) return 4;
    }
    chance = chance * 48271 % 2147483647;
    double rest = (double)chance / 2147483647;
    int o = choices[c].first;
    while (o + 1 < choices[c].end && (rest -= outcomes[o].p) >= 0) ++o;
    vertex = outcomes[o].to;
    pay = outcomes[o].pay;
    printf("%d ", outcomes[o].number);
  }
  fprintf(stderr, " %d bytes for each winmp_controller", (int)sizeof controller);
  return winmp_act(&controller, winmp_vertex("no such vertex"), pay) != WINMP_RULED_OUT;
}
