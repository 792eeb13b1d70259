#include "formats/json/writer.hpp"

#include <nlohmann/json.hpp>

namespace winmp {

std::string quick_json_number(double x) {
  std::string text = nlohmann::json(x + 0.0).dump();
  if (text.ends_with(".0")) text.resize(text.size() - 2);
  return text;
}

}  // namespace winmp
