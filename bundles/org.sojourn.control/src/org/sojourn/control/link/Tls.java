package org.sojourn.control.link;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;

/** Whom a client trusts and who it is, from the PEM files that a mapping names. */
final class Tls {
    private static final char[] UNLOCKED = {};

    private List<Certificate> authorities = List.of();
    private List<Certificate> chain = List.of();
    private Optional<PKCS8EncodedKeySpec> key = Optional.empty();

    void trust(Statement statement) {
        authorities = certificates(statement);
    }

    void certificate(Statement statement) {
        chain = certificates(statement);
    }

    void key(Statement statement) {
        key = Optional.of(new PKCS8EncodedKeySpec(
                blocks(statement, "PRIVATE KEY", "; 'openssl pkcs8 -topk8 -nocrypt' converts a key of another kind")
                        .get(0)));
    }

    private static List<Certificate> certificates(Statement statement) {
        List<Certificate> found = new ArrayList<>();
        try {
            for (byte[] block : blocks(statement, "CERTIFICATE", "")) {
                found.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException e) {
            throw statement.error("a certificate in this file is damaged");
        }
        return found;
    }

    /** There is at least one. */
    private static List<byte[]> blocks(Statement statement, String label, String advice) {
        String start = "-----BEGIN " + label + "-----";
        try {
            List<byte[]> blocks = Pattern.compile(start + "([^-]*)")
                    .matcher(statement.contents())
                    .results()
                    .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                    .toList();
            if (blocks.isEmpty()) {
                throw statement.error("this file has no line " + start + advice);
            }
            return blocks;
        } catch (IllegalArgumentException e) {
            throw statement.error("this file is damaged");
        }
    }

    /** Where no authority is named, Java's own are trusted. */
    SSLContext context(Location location) {
        try {
            KeyStore trusted = emptyStore();
            for (Certificate authority : authorities) {
                trusted.setCertificateEntry("authority " + trusted.size(), authority);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities.isEmpty() ? null : trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity(), trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new ModelException(location, "the certificates and the key cannot be used together");
        }
    }

    private KeyManager[] identity() throws GeneralSecurityException, IOException {
        KeyStore own = emptyStore();
        if (key.isPresent()) {
            KeyFactory keys = KeyFactory.getInstance(chain.get(0).getPublicKey().getAlgorithm());
            own.setKeyEntry("client", keys.generatePrivate(key.get()), UNLOCKED, chain.toArray(Certificate[]::new));
        }
        KeyManagerFactory identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        identity.init(own, UNLOCKED);
        return identity.getKeyManagers();
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
