package org.sojourn.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.sojourn.cluster.node.Launch;
import org.sojourn.cluster.node.Settings;
import org.sojourn.diagnostic.Location;
import org.sojourn.diagnostic.ModelException;
import org.sojourn.exchange.text.TextFile;

/**
 * The file that makes its holder a member of a cluster: a private key with a certificate that it has signed itself. To
 * Ignite all nodes are peers, so certificates of their own would give none of them fewer rights.
 */
final class Certificate {
    private static final String ALIAS = "sojourn";
    private static final Set<PosixFilePermission> OWNER = PosixFilePermissions.fromString("rwx------");

    private Certificate() {}

    /** It is made in a folder that only the user can enter, and moved out when only the user can read it. */
    static void create(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw error(file, "the file exists, and a cluster may depend on it; remove it first, or give another name");
        }
        try {
            Path folder = Files.createTempDirectory(file.toAbsolutePath().getParent(), ".sojourn");
            Path draft = folder.resolve("draft.p12");
            try {
                generate(draft, file);
                if (hasPermissions(draft)) {
                    Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
                }
                Files.move(draft, file);
            } finally {
                Files.deleteIfExists(draft);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw TextFile.cannotWrite(file, e);
        }
    }

    private static void generate(Path draft, Path file) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Launch.tool("keytool"), "-genkeypair", "-keystore", draft.toString()));
        command.addAll(List.of("-storetype", "PKCS12", "-storepass", Settings.CERTIFICATE_PASSWORD, "-alias", ALIAS));
        command.addAll(List.of("-keyalg", "EC", "-groupname", "secp256r1", "-dname", "CN=Sojourn cluster"));
        command.addAll(List.of("-startdate", "-1d", "-validity", "36500"));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (InputStream output = keytool.getInputStream()) {
            String said = new String(output.readAllBytes(), StandardCharsets.UTF_8);
            if (keytool.onExit().join().exitValue() != 0) {
                throw error(file, "Java's keytool has failed: " + said.strip());
            }
        }
    }

    /** @throws ModelException if it is none, or is no secret */
    static void check(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw error(
                    file,
                    "there is no such file to read; copy the cluster's certificate here, or make one with 'sojourn certificate'");
        }
        try {
            if (!KeyStore.getInstance(file.toFile(), Settings.CERTIFICATE_PASSWORD.toCharArray())
                    .isKeyEntry(ALIAS)) {
                throw new GeneralSecurityException();
            }
            if (hasPermissions(file) && !OWNER.containsAll(Files.getPosixFilePermissions(file))) {
                throw error(file, "others can read this private key; protect it with 'chmod 600'");
            }
        } catch (IOException | GeneralSecurityException e) {
            throw error(file, "this is no file from 'sojourn certificate', or it is damaged");
        }
    }

    private static boolean hasPermissions(Path file) {
        return Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
    }

    private static ModelException error(Path file, String message) {
        return new ModelException(Location.of(file.toString()), message);
    }
}
