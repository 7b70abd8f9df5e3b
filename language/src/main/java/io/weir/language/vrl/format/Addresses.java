package io.weir.language.vrl.format;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Bytes;
import io.weir.event.value.TextValue;
import io.weir.language.Network;
import io.weir.language.vrl.runtime.ScriptError;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Reads and writes IP addresses as Rust does, for which one like {@code ::ffff:10.0.0.1} is IPv6. */
public final class Addresses {
    public static final int IPV4_BYTES = 4;
    public static final int IPV6_BYTES = 16;

    private static final byte[] MAPPED_PREFIX = HexFormat.of().parseHex("00000000000000000000ffff");

    private Addresses() {}

    public static byte @Nullable [] tryRead(TextValue text) {
        byte[] address = Network.address(text);
        if (address == null || hasLeadingZero(text.string())) {
            return null;
        }
        return text.string().contains(":") ? toIpv6(address) : address;
    }

    /** Between dots, some read {@code 010} as eight and some as ten, so Rust takes it as neither. */
    private static boolean hasLeadingZero(String address) {
        int start = address.lastIndexOf(':') + 1;
        for (int dot = address.indexOf('.'); dot >= 0; dot = address.indexOf('.', start)) {
            if (address.charAt(start) == '0' && dot > start + 1) {
                return true;
            }
            start = dot + 1;
        }
        return address.startsWith(".0", start - 1) && address.length() > start + 1;
    }

    public static byte[] read(TextValue text) {
        byte[] address = tryRead(text);
        if (address == null) {
            throw new ScriptError("unable to parse IP address: invalid IP address syntax");
        }
        return address;
    }

    public static byte[] toIpv6(byte[] address) {
        return address.length == IPV4_BYTES ? Bytes.concat(MAPPED_PREFIX, address) : address;
    }

    /** The IPv4 address that an IPv6 one maps, or else the address itself. */
    public static byte[] unmapped(byte[] address) {
        return Arrays.mismatch(address, MAPPED_PREFIX) == MAPPED_PREFIX.length
                ? Arrays.copyOfRange(address, MAPPED_PREFIX.length, IPV6_BYTES)
                : address;
    }

    public static TextValue write(byte[] address) {
        try {
            String text = InetAddresses.toAddrString(InetAddress.getByAddress(address));
            return TextValue.of(address.length == IPV6_BYTES && !text.contains(":") ? "::ffff:" + text : text);
        } catch (UnknownHostException wrongLength) {
            throw new ScriptError("an address has 4 or 16 bytes");
        }
    }
}
