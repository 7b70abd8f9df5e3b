package io.weir.app.deploy;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.app.TestCluster;
import io.weir.app.broker.EmbeddedBroker;
import io.weir.app.outside.OutsideProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A real API server with no nodes. It judges and stores objects, as Helm's own dry run does not. */
final class Kubernetes implements AutoCloseable {
    private final Path programs = Path.of(OutsideProgram.KUBERNETES.require());
    private final Path folder;
    private final Process etcd;
    private final Process server;

    Kubernetes(Path folder) throws Exception {
        this.folder = folder;
        String store = "http://127.0.0.1:" + EmbeddedBroker.freePort(0);
        int port = EmbeddedBroker.freePort(0);
        byte[] secret = KeyPairGenerator.getInstance("RSA")
                .generateKeyPair()
                .getPrivate()
                .getEncoded();
        Path key = write(
                "key.pem",
                "-----BEGIN PRIVATE KEY-----\n" + Base64.getMimeEncoder().encodeToString(secret)
                        + "\n-----END PRIVATE KEY-----\n");
        write("kubeconfig", """
                {apiVersion: v1, kind: Config, current-context: test,
                 clusters: [{name: test, cluster: {server: 'https://127.0.0.1:%d', certificate-authority: apiserver.crt}}],
                 users: [{name: test, user: {token: test}}],
                 contexts: [{name: test, context: {cluster: test, user: test, namespace: default}}]}
                """.formatted(port));
        etcd = Program.start(
                programs.resolve("etcd"),
                "--data-dir=" + folder.resolve("etcd"),
                "--listen-client-urls=" + store,
                "--advertise-client-urls=" + store,
                "--listen-peer-urls=http://127.0.0.1:" + EmbeddedBroker.freePort(0));
        server = Program.start(
                programs.resolve("kube-apiserver"),
                "--etcd-servers=" + store,
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                "--secure-port=" + port,
                "--endpoint-reconciler-type=none",
                "--cert-dir=" + folder,
                "--token-auth-file=" + write("tokens.csv", "test,admin,1,system:masters"),
                "--service-account-key-file=" + key,
                "--service-account-signing-key-file=" + key,
                "--service-account-issuer=https://127.0.0.1",
                "--service-cluster-ip-range=10.0.0.0/24");
    }

    void awaitReady() {
        await().atMost(TestCluster.PATIENCE)
                .until(() -> kubectl("get", "--raw", "/readyz").code() == 0
                        && kubectl("get", "namespace", "default").code() == 0);
    }

    /** Makes an operator's kind known, without its schema. */
    void define(String group, String version, String kind) throws Exception {
        kubectl("create", "--filename", write("kind.yaml", """
                apiVersion: apiextensions.k8s.io/v1
                kind: CustomResourceDefinition
                metadata: {name: %4$s.%1$s}
                spec:
                  group: %1$s
                  scope: Namespaced
                  names: {kind: %3$s, plural: %4$s}
                  versions:
                    - {name: %2$s, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}
                """.formatted(
                                group, version, kind, kind.toLowerCase(Locale.ROOT) + "s")))
                .done();
        kubectl("wait", "--for=condition=Established", "crd", "--all").done();
    }

    Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    Program kubectl(Object... arguments) throws Exception {
        return run("kubectl", arguments);
    }

    Program helm(Object... arguments) throws Exception {
        return run("helm", arguments);
    }

    JsonNode get(String kind, String name) throws Exception {
        return kubectl("get", kind, name, "--output=json").json();
    }

    private Program run(String program, Object... arguments) throws Exception {
        return Program.run(
                Map.of(
                        "HOME",
                        folder.toString(),
                        "KUBECONFIG",
                        folder.resolve("kubeconfig").toString()),
                Stream.concat(Stream.of(programs.resolve(program)), Stream.of(arguments))
                        .toArray());
    }

    @Override
    public void close() throws InterruptedException {
        server.destroyForcibly().waitFor();
        etcd.destroyForcibly().waitFor();
    }
}
