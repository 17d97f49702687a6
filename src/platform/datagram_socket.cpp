#include "platform/datagram_socket.hpp"

#include "core/error.hpp"

#include <fmt/core.h>

#include <array>
#include <memory>
#include <netdb.h>
#include <poll.h>
#include <sys/socket.h>
#include <system_error>

namespace wobbly {

DatagramSocket::DatagramSocket(const std::string& address, int port) {
    const addrinfo hints{.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_DGRAM};
    addrinfo* found = nullptr;
    if (getaddrinfo(address.c_str(), std::to_string(port).c_str(), &hints, &found) != 0)
        throw UsageError(fmt::format("\"{}\" is not an address of this computer, such as 127.0.0.1", address));
    const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> place(found, freeaddrinfo);

    socket_ = Descriptor(socket(place->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0));
    if (!socket_.is_open() || bind(socket_.number(), place->ai_addr, place->ai_addrlen) != 0 ||
        getsockname(socket_.number(), place->ai_addr, &place->ai_addrlen) != 0)
        throw Error(
            fmt::format("cannot listen on {}, port {}: {}", address, port, std::generic_category().message(errno)));
    std::array<char, 8> service{};
    getnameinfo(place->ai_addr, place->ai_addrlen, nullptr, 0, service.data(), service.size(), NI_NUMERICSERV);
    port_ = std::stoi(service.data());
}

std::optional<std::string> DatagramSocket::receive(int milliseconds) {
    pollfd waiting{socket_.number(), POLLIN};
    if (poll(&waiting, 1, milliseconds) <= 0)
        return std::nullopt;
    std::array<char, 65536> bytes;
    const ssize_t size = recv(socket_.number(), bytes.data(), bytes.size(), MSG_DONTWAIT);
    return size < 0 ? std::nullopt : std::optional(std::string(bytes.data(), size));
}

} // namespace wobbly
