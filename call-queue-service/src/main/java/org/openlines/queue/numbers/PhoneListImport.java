package org.openlines.queue.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.openlines.csv.Spreadsheet;
import org.openlines.service.Problem;

/** Takes the good rows of a CSV file, and says why each other one was refused. */
public final class PhoneListImport {
    public static final Spreadsheet.Column PHONE = Spreadsheet.Column.required(
            "phone",
            "phone number",
            "phone no",
            "number",
            "telephone",
            "telephone number",
            "tel",
            "mobile",
            "mobile number",
            "mobile phone",
            "cell",
            "cell phone",
            "caller id",
            "phone 1 value");

    private PhoneListImport() {}

    /** @param check makes a value of a row and its number in E.164, or throws the {@link Problem} that refuses it */
    public static <T> Spreadsheet.Imported run(
            Spreadsheet sheet, String country, BiFunction<String, Spreadsheet.Row, T> check, Consumer<List<T>> save) {
        List<T> taken = new ArrayList<>();
        List<Spreadsheet.Refusal> refused = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Spreadsheet.Row row : sheet.rows()) {
            try {
                if (row.fault() != null) {
                    throw Problem.badRequest(row.fault());
                }
                String phone = PhoneNumbers.typed(row.get(PHONE.name()), country);
                T value = check.apply(phone, row);
                Integer earlier = seen.putIfAbsent(phone, row.number());
                if (earlier != null) {
                    throw Problem.badRequest("The same number is in row " + earlier + ".");
                }
                taken.add(value);
            } catch (Problem refusal) {
                refused.add(
                        new Spreadsheet.Refusal(row.number(), refusal.details().detail()));
            }
        }
        if (!taken.isEmpty()) {
            save.accept(taken);
        }
        return new Spreadsheet.Imported(taken.size(), refused, sheet.note());
    }
}
