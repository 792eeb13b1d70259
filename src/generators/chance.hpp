// Textbook families of MDPs with chance, as JSON text. Their vertices are named by variables.
#pragma once

#include <string>

namespace winmp {

// The channel has `levels` qualities, and a slot at level i carries 1 + i² bits.
std::string generate_radio(int levels, int window);
// Packets queue in `places`, and the radio may send in a third of a window's slots.
std::string generate_queued_radio(int places, int window);
// The machine fails after `levels` of wear, or crashes before.
std::string generate_maintenance(int levels, int window);
// The shop holds up to `capacity` items, and four customers a day may each buy one.
std::string generate_inventory(int capacity, int window);
std::string generate_server(int places, int window);
std::string generate_battery(int capacity, int window);

}  // namespace winmp
