#include "cli/slips.hpp"

#include <algorithm>
#include <iostream>

#include "model/error.hpp"

namespace winmp::cli {

void refuse_mistyped(const CLI::App* app, std::span<char*> words) {
  for (std::size_t i = 0; i < words.size() && std::string(words[i]) != "--"; ++i) {
    const std::string word = words[i];
    const std::string name = word.substr(0, word.find('='));
    const std::vector<const CLI::App*> commands = app->get_subcommands({});
    std::vector<std::string> known;
    if (name.starts_with('-') && name.size() > 1) {
      const bool is_long = name.starts_with("--");
      if (const CLI::Option* option =
              app->get_option_no_throw(is_long ? name : name.substr(0, 2))) {
        if (option->get_expected_min() > 0 && (is_long ? name == word : word.size() == 2)) ++i;
        continue;
      }
      for (const CLI::Option* option : app->get_options()) {
        for (const std::string& own : option->get_lnames()) known.push_back("--" + own);
        for (const std::string& own : option->get_snames()) known.push_back("-" + own);
      }
      throw input_error(quote(app->get_name()) + " has no flag " + quote(name) + ". " +
                        suggest(name, known));
    }
    if (commands.empty()) continue;
    for (const CLI::App* command : commands) known.push_back(command->get_name());
    const auto found = std::find(known.begin(), known.end(), word);
    if (found == known.end())
      throw input_error("There is no command " + quote(word) + ". " + suggest(word, known));
    app = commands[found - known.begin()];
  }
}

void warn_of_repeats(const CLI::App* app) {
  for (const CLI::Option* option : app->get_options()) {
    const std::vector<std::string>& values = option->results();
    if (option->get_multi_option_policy() != CLI::MultiOptionPolicy::TakeLast || values.empty() ||
        std::equal(values.begin() + 1, values.end(), values.begin())) {
      continue;
    }
    std::cerr << "warning: " << option->get_name()
              << " is given more than once. The last holds: " << quote(values.back()) << ".\n";
  }
  for (const CLI::App* command : app->get_subcommands()) warn_of_repeats(command);
}

}  // namespace winmp::cli
