// The process algebra of a "system" block.
#include <utility>

#include "formats/prism/tokens.hpp"

namespace winmp::prism {
namespace {

using Kind = Process::Kind;

class ProcessParser {
 public:
  explicit ProcessParser(Tokens& tokens) : tokens_(tokens) {}

  // From loosest to tightest, as in PRISM's grammar: "|||", "||" and "|[...]|".
  Process process() {
    Process left = synchronised();
    while (tokens_.take("|||")) {
      left = wrap(Kind::kRestricted, std::move(left));
      left.operands.push_back(synchronised());
    }
    return left;
  }

 private:
  // Every operator counts towards the limit, which so bounds the depth of the tree.
  Process wrap(Kind kind, Process operand) {
    tokens_.check_depth(++operators_);
    Process node{kind};
    node.operands.push_back(std::move(operand));
    return node;
  }

  Process synchronised() {
    Process left = restricted();
    while (tokens_.take("||")) {
      left = wrap(Kind::kParallel, std::move(left));
      left.operands.push_back(restricted());
    }
    return left;
  }

  Process restricted() {
    Process left = decorated();
    while (tokens_.take("|")) {
      left = wrap(Kind::kRestricted, std::move(left));
      left.actions = actions("[", "]", false);
      tokens_.expect("|");
      left.operands.push_back(decorated());
    }
    return left;
  }

  std::map<Name, Name> actions(Name open, Name close, bool renames) {
    std::map<Name, Name> listed;
    tokens_.expect(open);
    do {
      Name& target = listed[tokens_.name()];
      if (!renames) continue;
      tokens_.expect("<");
      tokens_.expect("-");
      target = tokens_.name();
    } while (tokens_.take(","));
    tokens_.expect(close);
    return listed;
  }

  Process decorated() {
    Process own;
    if (tokens_.take("(")) {
      tokens_.check_depth(++operators_);
      own = process();
      tokens_.expect(")");
    } else {
      own.module = tokens_.peek().starts_with('"') ? tokens_.advance() : tokens_.name();
    }
    while (tokens_.peek() == "/" || tokens_.peek() == "{") {
      const bool hides = tokens_.take("/");
      own = wrap(Kind::kRenamed, std::move(own));
      own.actions = actions("{", "}", !hides);
    }
    return own;
  }

  Tokens& tokens_;
  int operators_ = 0;
};

}  // namespace

Process parse_process(Tokens& tokens) { return ProcessParser(tokens).process(); }

}  // namespace winmp::prism
