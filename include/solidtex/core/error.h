#pragma once

#include <stdexcept>

namespace solidtex {

/// A job that cannot be done. The message is one line of UTF-8, written for the user: the cause and the way out.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Settings that no input could make valid, such as a size of zero.
class InvalidSettings : public Error {
public:
    using Error::Error;
};

/// Thrown by a job whose monitor asked it to stop. It is not a failure, so it is not an Error.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("stopped") {}
};

}  // namespace solidtex
