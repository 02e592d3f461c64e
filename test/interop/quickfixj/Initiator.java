import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import quickfix.*;
import quickfix.field.TransactTime;

/**
 * A QuickFIX/J client with every check on. It takes commands on standard input, and prints each message that passed
 * validation. Arguments: the gateway's port, a folder of its own, and its CompID.
 */
public class Initiator extends ApplicationAdapter {
  static final String[][] NASDAQ_FIELDS = {
    {"9140", "DisplayInst", "CHAR"},
    {"9392", "DisplayPrice", "PRICE"},
    {"9882", "LiquidityFlag", "CHAR"},
    {"22204", "RejectCode", "INT"},
  };

  static void print(String kind, Object text) {
    System.out.println(kind + " " + text.toString().replace('\u0001', '|'));
  }

  @Override public void onLogon(SessionID id) { print("logon", id); }
  @Override public void onLogout(SessionID id) { print("logout", id); }
  @Override public void fromApp(Message message, SessionID id) { print("app", message); }
  @Override public void fromAdmin(Message message, SessionID id) { print("admin", message); }
  @Override public void toAdmin(Message message, SessionID id) { print("sent", message); }
  @Override public void toApp(Message message, SessionID id) { print("sent", message); }

  /** The standard dictionary, with Nasdaq's own fields allowed in an Execution Report. */
  static Path dictionary(Path folder) throws Exception {
    String xml = new String(Initiator.class.getClassLoader().getResourceAsStream("FIX42.xml").readAllBytes());
    for (String[] field : NASDAQ_FIELDS) {
      xml = xml.replace("<fields>", String.format("<fields><field number='%s' name='%s' type='%s'/>", (Object[]) field))
          .replaceFirst("(<message name=\"ExecutionReport\"[^>]*>)", "$1<field name='" + field[1] + "' required='N'/>");
    }
    return Files.writeString(folder.resolve("nasdaq.xml"), xml);
  }

  public static void main(String[] args) throws Exception {
    String config = String.join("\n",
        "[SESSION]", "ConnectionType=initiator", "BeginString=FIX.4.2", "SenderCompID=" + args[2], "TargetCompID=INET",
        "SocketConnectHost=127.0.0.1", "SocketConnectPort=" + args[0], "HeartBtInt=30", "ReconnectInterval=1",
        "LogonTimeout=60", "NonStopSession=Y", "UseDataDictionary=Y", "DataDictionary=" + dictionary(Path.of(args[1])),
        "ValidateIncomingMessage=Y", "ValidateUserDefinedFields=Y", "ValidateFieldsOutOfOrder=Y",
        "ValidateFieldsHaveValues=Y", "AllowUnknownMsgFields=N", "CheckLatency=Y", "RequiresOrigSendingTime=Y");
    SessionSettings settings = new SessionSettings(new ByteArrayInputStream(config.getBytes(StandardCharsets.UTF_8)));
    SocketInitiator initiator = new SocketInitiator(
        new Initiator(), new MemoryStoreFactory(), settings, new ScreenLogFactory(false, false, true), new DefaultMessageFactory());
    initiator.start();
    Session session = Session.lookupSession(initiator.getSessions().get(0));

    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = commands.readLine()) != null; ) {
      String[] words = line.split(" ");
      switch (words[0]) {
        case "skip" -> session.setNextSenderMsgSeqNum(session.getExpectedSenderNum() + Integer.parseInt(words[1]));
        case "logout" -> session.logout();
        case "logon" -> session.logon();
        default -> {
          Message message = new Message();
          message.getHeader().setString(35, words[0]);
          if (!message.isAdmin()) message.setField(new TransactTime());
          for (int index = 1; index < words.length; index++) {
            String[] field = words[index].split("=");
            message.setString(Integer.parseInt(field[0]), field[1]);
          }
          session.send(message);
        }
      }
    }
    initiator.stop();
  }
}
