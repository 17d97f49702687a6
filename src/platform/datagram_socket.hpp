#pragma once

#include <optional>
#include <string>

namespace wobbly {

/// A UDP socket that only listens.
class DatagramSocket {
public:
    /// `address` is numeric, for IPv4 or IPv6. Port 0 takes any free one. Throws Error.
    DatagramSocket(const std::string& address, int port);
    ~DatagramSocket();
    DatagramSocket(const DatagramSocket&) = delete;
    DatagramSocket& operator=(const DatagramSocket&) = delete;

    int port() const { return port_; }

    /// The next datagram, if one comes within the time.
    std::optional<std::string> receive(int milliseconds);

private:
    int socket_ = -1;
    int port_ = 0;
};

} // namespace wobbly
