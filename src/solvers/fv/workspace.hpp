// Arrays that the equations use in turn. Sharing them saves memory, and keeps them in the cache.
#pragma once

#include <vector>

#include "solvers/fv/state.hpp"

namespace airlens::fv {

class Workspace {
 public:
  explicit Workspace(const kernels::Lattice& lattice) : size_(lattice.size()) {}

  /// Frees the arrays that are not lent.
  void release() { idle_.clear(); }

 private:
  friend class Loan;

  std::size_t size_;
  std::vector<Field> idle_;
  std::size_t made_ = 0;
};

/// While it lives, empty fields have arrays. The lattice's planes hold anything finite. Its margins
/// hold zeros, and must be left so.
class Loan {
 public:
  explicit Loan(Workspace& workspace) : workspace_(&workspace) {}
  template <class... Fields>
  Loan(Workspace& workspace, Fields&... fields) : Loan(workspace) {
    (lend(fields), ...);
  }
  ~Loan() {
    for (; !lent_.empty(); lent_.pop_back()) workspace_->idle_.push_back(std::move(*lent_.back()));
  }
  Loan(const Loan&) = delete;
  Loan(Loan&&) = delete;
  Loan& operator=(const Loan&) = delete;
  Loan& operator=(Loan&&) = delete;

  void lend(Field& field) {
    std::vector<Field>& idle = workspace_->idle_;
    if (idle.empty()) {
      idle.reserve(++workspace_->made_);  // So that giving back cannot fail.
      idle.emplace_back(workspace_->size_);
    }
    field = std::move(idle.back());
    idle.pop_back();
    lent_.push_back(&field);
  }
  void lend(Faces& faces) {
    for (Field& field : faces) lend(field);
  }

 private:
  Workspace* workspace_;
  std::vector<Field*> lent_;
};

}  // namespace airlens::fv
